"""Runs generated bindings against a stand-in for the Rust library.

Each of its functions returns the last argument that has the result's type, so a value makes the trip out and back.
One named `call_back` calls the first method of its first argument, a foreign object, with the other arguments.
One named `fail` throws the bytes of its first argument.
"""
import ctypes, json, sys, types, warnings

CAPACITY = 4096


class AnyChecksum:
    def __ne__(self, other):
        return False


class Function:
    def __init__(self, library, name):
        self.library, self.name, self.restype = library, name, None

    def __call__(self, *arguments):
        if "_checksum_" in self.name or self.name.endswith("contract_version"):
            return AnyChecksum()
        if self.name.endswith("_rustbuffer_alloc"):
            memory = (ctypes.c_char * CAPACITY)()
            self.library.kept.append(memory)
            return self.restype(CAPACITY, 0, ctypes.cast(memory, ctypes.POINTER(ctypes.c_char)))
        if "_init_callback_vtable_" in self.name:
            self.library.vtable = arguments[0]._obj
        elif self.name.endswith("_func_call_back"):
            self.call_back(*arguments)
        elif self.name.endswith("_func_fail"):
            status = arguments[-1]._obj
            status.code, status.error_buf = 1, arguments[0]
        elif self.restype is not None:
            same = [value for value, kind in zip(arguments, self.argtypes) if kind is self.restype]
            return same[-1] if same else 2

    def call_back(self, *arguments):
        vtable = self.library.vtable
        method = next(getattr(vtable, name) for name, _ in vtable._fields_ if not name.startswith("uniffi_"))
        result = method.argtypes[-2]
        method(*arguments[:-1], None if result is ctypes.c_void_p else result._type_(), arguments[-1])


class Library:
    def __init__(self, _path):
        self.kept = []

    def __getattr__(self, name):
        setattr(self, name, Function(self, name))
        return getattr(self, name)


def load(name, source):
    module = sys.modules[name] = sys.modules[f"bindings.{name}"] = types.ModuleType(name)
    module.__file__, module.__package__ = f"{name}.py", "bindings"
    exec(compile(source, module.__file__, "exec"), module.__dict__)
    return module


def errors_of(source, script="", others={}):
    sys.modules["bindings"] = types.ModuleType("bindings")
    try:
        exec(script, {name: load(name, text) for name, text in {**others, "shop": source}.items()})
    except Exception as error:
        return [f"{type(error).__name__}: {error}"]
    return []


warnings.simplefilter("ignore")
ctypes.cdll.LoadLibrary = Library
with open(sys.argv[1], encoding="utf-8") as inputs, open(sys.argv[2], "w") as errors:
    json.dump([errors_of(**each) for each in json.load(inputs)], errors)
