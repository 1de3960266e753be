// usage: Worker LEXER PARSER START LIST
//
// The classes are ones that ANTLR generated, and LIST names a file on each line. It speaks the protocol of
// serve.hpp, and warms up while it loads, so that the JVM has compiled it and ANTLR's DFAs are filled.
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.TokenStream;

public final class Worker {
  private static final double WARM_UP_SECONDS = 5;

  private final Constructor<?> lexer;
  private final Constructor<?> parser;
  private final Method start;
  private final List<String> texts = new ArrayList<>();

  private Worker(String[] words) throws Exception {
    lexer = Class.forName(words[0]).getConstructor(CharStream.class);
    parser = Class.forName(words[1]).getConstructor(TokenStream.class);
    start = Class.forName(words[1]).getMethod(words[2]);
    for (String file : Files.readAllLines(Path.of(words[3]))) texts.add(Files.readString(Path.of(file)));
  }

  /** The verdict on each text, after a space. */
  private String pass() throws Exception {
    StringBuilder answers = new StringBuilder();
    for (String text : texts) {
      Lexer tokens = (Lexer) lexer.newInstance(CharStreams.fromString(text));
      Parser rules = (Parser) parser.newInstance(new CommonTokenStream(tokens));
      start.invoke(rules);
      answers.append(rules.getNumberOfSyntaxErrors() == 0 ? " 1" : " 0");
    }
    return answers.toString();
  }

  /** Passes over the texts for at least this long. Returns the seconds of one pass, and its answers. */
  private String repeat(double seconds) throws Exception {
    long begin = System.nanoTime();
    for (int passes = 1; ; ++passes) {
      String answers = pass();
      double taken = (System.nanoTime() - begin) / 1e9;
      if (taken >= seconds) return taken / passes + answers;
    }
  }

  public static void main(String[] words) throws Exception {
    Worker worker = new Worker(words);
    worker.pass();
    System.out.println(worker.repeat(WARM_UP_SECONDS));
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
    while (requests.readLine() != null) System.out.println(worker.repeat(0.1));
  }
}
