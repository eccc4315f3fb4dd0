import java.nio.file.*;
import java.util.*;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.LexerGrammar;

/**
 * Tries each line of FOLDER/sentences on FOLDER/G.g4, whose lexer is L.g4 if there is one. Writes
 * FOLDER/tokens and FOLDER/trees, with a line for each sentence, unless ANTLR rejects the grammar.
 */
public class Lex {
    static final List<String> trees = new ArrayList<>();

    public static void main(String[] folders) throws Exception {
        for (String folder : folders) {
            Tool tool = new Tool(new String[] {"-lib", folder, "-o", folder, "-Xexact-output-dir"});
            Grammar lexer = null;
            if (Files.exists(Path.of(folder, "L.g4"))) {
                lexer = tool.loadGrammar(folder + "/L.g4");
                StringBuilder vocabulary = new StringBuilder();
                lexer.tokenNameToTypeMap.forEach((name, type) -> vocabulary.append(type > 0 ? name + "=" + type + "\n" : ""));
                lexer.stringLiteralToTypeMap.forEach((text, type) -> vocabulary.append(text + "=" + type + "\n"));
                Files.writeString(Path.of(folder, "L.tokens"), vocabulary);
            }
            Grammar parser = tool.loadGrammar(folder + "/G.g4");
            if (tool.getNumErrors() > 0) {
                continue;
            }
            LexerInterpreter tokens = (lexer == null ? parser : lexer).createLexerInterpreter(null);
            ParserInterpreter rules = parser.createParserInterpreter(null);
            List<String> lines = new ArrayList<>();
            trees.clear();
            for (String sentence : Files.readAllLines(Path.of(folder, "sentences"))) {
                lines.add(read(tokens, rules, parser.getRule("s").index, sentence));
            }
            Files.write(Path.of(folder, "tokens"), lines);
            Files.write(Path.of(folder, "trees"), trees);
        }
    }

    static String read(LexerInterpreter lexer, ParserInterpreter parser, int start, String sentence) {
        BaseErrorListener stop = new BaseErrorListener() {
            public void syntaxError(Recognizer<?, ?> r, Object at, int line, int column, String message, RecognitionException e) {
                throw new IllegalArgumentException(message);
            }
        };
        for (Recognizer<?, ?> recognizer : List.of(lexer, parser)) {
            recognizer.removeErrorListeners();
            recognizer.addErrorListener(stop);
        }
        lexer.setInputStream(CharStreams.fromString(sentence));
        CommonTokenStream stream = new CommonTokenStream(lexer);
        try {
            stream.fill();
            parser.setInputStream(stream);
            trees.add(parser.parse(start).toStringTree(parser));
        } catch (IllegalArgumentException | EmptyStackException rejection) {
            trees.add("rejected");
            return "rejected";
        }
        StringBuilder line = new StringBuilder();
        for (Token token : stream.getTokens()) {
            if (token.getChannel() == 0 && token.getType() != Token.EOF) {
                line.append(lexer.getVocabulary().getSymbolicName(token.getType()) + "=" + token.getText() + ";");
            }
        }
        return line.toString();
    }
}
