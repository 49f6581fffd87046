import java.io.BufferedReader;
import java.io.InputStreamReader;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;

/** Runs the compiler once for each line of tab-separated arguments. Starting it costs more than thirty files do. */
class KotlinDriver {
    public static void main(String[] unused) throws Exception {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = input.readLine()) != null; ) {
            System.out.println("finished: " + new K2JVMCompiler().exec(System.out, line.split("\t")));
        }
        System.exit(0);
    }
}
