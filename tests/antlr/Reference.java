// usage: Reference GRAMMAR...
//
// Runs ANTLR's interpreter on each line of GRAMMAR.txt, from the rule `s`. It writes GRAMMAR.trees, with a tree
// in JSON or `null` for each line, unless ANTLR refuses the grammar or takes too many steps.
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.LexerInterpreter;
import org.antlr.v4.runtime.ParserInterpreter;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.*;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.antlr.v4.tool.Grammar;

public final class Reference extends BaseErrorListener {
  /** ANTLR's prediction is exponential on some random grammars. */
  private static final int MOST_STEPS = 100_000;

  private static int steps;

  private static void countStep() {
    if (++steps > MOST_STEPS) throw new TooManySteps();
  }

  private static final class TooManySteps extends RuntimeException {}

  @Override
  public void syntaxError(
      Recognizer<?, ?> from, Object token, int line, int column, String message, RecognitionException cause) {
    throw new ParseCancellationException();
  }

  private static String json(ParseTree node, Grammar grammar) {
    if (node instanceof TerminalNode) return '"' + node.getText() + '"';
    StringBuilder text = new StringBuilder("[\"" + grammar.getRule(((RuleContext) node).getRuleIndex()).name + '"');
    for (int index = 0; index < node.getChildCount(); ++index) {
      ParseTree child = node.getChild(index);
      if (child instanceof TerminalNode leaf && leaf.getSymbol().getType() == Token.EOF) continue;
      text.append(", ").append(json(child, grammar));
    }
    return text + "]";
  }

  private static String treeOf(String input, Grammar grammar) {
    steps = 0;
    LexerInterpreter lexer = grammar.createLexerInterpreter(CharStreams.fromString(input));
    ParserInterpreter parser = grammar.createParserInterpreter(new CommonTokenStream(lexer));
    lexer.setInterpreter(new LexerATNSimulator(lexer, lexer.getATN(), lexer.getInterpreter().decisionToDFA, null) {
      @Override
      protected boolean closure(CharStream text, LexerATNConfig config, ATNConfigSet configs, boolean accepted,
                                boolean speculative, boolean atEnd) {
        countStep();
        return super.closure(text, config, configs, accepted, speculative, atEnd);
      }
    });
    parser.setInterpreter(new ParserATNSimulator(parser, parser.getATN(), parser.getInterpreter().decisionToDFA, null) {
      @Override
      protected ATNConfig getEpsilonTarget(ATNConfig config, Transition transition, boolean collects, boolean inContext,
                                           boolean full, boolean atEnd) {
        countStep();
        return super.getEpsilonTarget(config, transition, collects, inContext, full, atEnd);
      }
    });
    for (Recognizer<?, ?> each : List.<Recognizer<?, ?>>of(lexer, parser)) {
      each.removeErrorListeners();
      each.addErrorListener(new Reference());
    }
    try {
      return json(parser.parse(grammar.getRule("s").index), grammar);
    } catch (ParseCancellationException error) {
      return "null";
    }
  }

  public static void main(String[] paths) throws Exception {
    for (String path : paths) {
      Tool tool = new Tool();
      Grammar grammar = tool.loadGrammar(path);
      if (tool.getNumErrors() > 0) continue;
      List<String> trees = new ArrayList<>();
      try {
        for (String input : Files.readAllLines(Path.of(path + ".txt"))) trees.add(treeOf(input, grammar));
      } catch (TooManySteps error) {
        continue;
      }
      Files.write(Path.of(path + ".trees"), trees);
    }
  }
}
