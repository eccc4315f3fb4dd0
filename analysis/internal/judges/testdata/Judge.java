import org.antlr.v4.Tool;

/** Runs ANTLR on each file. Its own command stops generating after the first file with an error. */
public class Judge {
    public static void main(String[] files) {
        for (String file : files) {
            System.err.println("judging " + file);
            try {
                new Tool(new String[] {"-no-listener", "-o", "out", file}).processGrammarsOnCommandLine();
            } catch (RuntimeException | VirtualMachineError crash) {
                System.err.println("error(0): " + file + ": " + crash);
            }
        }
    }
}
