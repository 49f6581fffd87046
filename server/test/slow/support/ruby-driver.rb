# Runs generated bindings against a stand-in for the Rust library.
# Each of its functions returns the last argument that has the result's type, so a value makes the trip out and back.
# One named `call_back` calls `ring` on its first argument, a foreign object, with the second.
# One named `fail` throws the bytes of its first argument.
# A future is ready at once, and its value is 42.
%w[ffi io/wait json monitor set].each { |library| require library }

module StandIn
  CAPACITY = 4096
  KEPT = []

  singleton_class.attr_accessor :vtable

  def ffi_lib(*) = nil

  def attach_function(name, parameters, result)
    define_singleton_method(name) do |*arguments|
      raise ArgumentError, "#{name} takes #{parameters.size} arguments, not #{arguments.size}" if arguments.size != parameters.size
      raise TypeError, "#{name} takes no nil" if arguments.include?(nil)
      next arguments[1].call(arguments[2], 0) if name.match?(/_rust_future_poll_/)
      next StandIn.vtable = arguments[0] if name.match?(/_init_callback_vtable_/)
      next StandIn.vtable[:ring].call(arguments[0], arguments[1], nil, arguments[2]) if name.end_with?('_func_call_back')
      next StandIn.throw_error(arguments.first, arguments.last) if name.end_with?('_func_fail')
      next 42 if name.match?(/_rust_future_complete_/)
      next FFI::Pointer.new(2) if result == :pointer
      next StandIn.buffer(result.struct_class) if name.end_with?('_rustbuffer_alloc')

      same = arguments.zip(parameters).select { |_, kind| kind == result || (kind.is_a?(FFI::StructByValue) && result.is_a?(FFI::StructByValue)) }
      same.empty? ? 2 : same.last.first
    end
  end

  def self.throw_error(buffer, status)
    status[:code] = 1
    status[:error_buf] = buffer
    nil
  end

  def self.buffer(type)
    KEPT << FFI::MemoryPointer.new(CAPACITY)
    type.new.tap do |buffer|
      buffer[:capacity] = CAPACITY
      buffer[:data] = KEPT.last
    end
  end
end

def errors_of(input)
  before = Object.constants
  input.fetch('others', {}).each do |name, source|
    eval(source, TOPLEVEL_BINDING.dup, "#{name}.rb")
    $LOADED_FEATURES << "#{name}.rb"
  end
  eval(input['source'], TOPLEVEL_BINDING.dup, 'shop.rb')
  eval(input['script'] || '', TOPLEVEL_BINDING.dup, 'script.rb')
  []
rescue StandardError, ScriptError, SystemStackError => error
  ["#{error.class}: #{error.message.lines.first&.strip}"]
ensure
  (Object.constants - before).each { |name| Object.send(:remove_const, name) }
end

$VERBOSE = nil
FFI::Library.prepend(StandIn)
File.write(ARGV[1], JSON.generate(JSON.parse(File.read(ARGV[0], encoding: 'utf-8')).map { |input| errors_of(input) }))
# The finalizers of generated objects would look for modules that are gone.
exit!(0)
