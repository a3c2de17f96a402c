package dev.lra.data.sheet;

import dev.lra.data.DataException;
import dev.lra.data.message.Refusal;
import dev.lra.data.source.Source;
import dev.lra.data.source.Text;
import java.util.HexFormat;

/**
 * One line of ARFF, read word by word. As in Weka, commas and white space both separate words, a
 * word may be in single or double quotes, and {@code %} starts a comment.
 */
final class ArffLine {
  private static final char UNDECODED = 0xFFFD;

  private final Source file;
  private final long number;
  private final String text;
  private int at;

  ArffLine(Source file, long number, String text) {
    this.file = file;
    this.number = number;
    this.text = text;
  }

  long number() {
    return number;
  }

  /** Returns whether nothing but a comment is left. */
  boolean atEnd() {
    while (at < text.length() && isSeparator(text.charAt(at))) {
      at++;
    }
    return at == text.length() || text.charAt(at) == '%';
  }

  boolean sees(char mark) {
    return !atEnd() && text.charAt(at) == mark;
  }

  /** Steps over a brace if it comes next. */
  boolean takes(char brace) {
    boolean next = sees(brace);
    at += next ? 1 : 0;
    return next;
  }

  /** Steps over a keyword, in any case, if it comes next. */
  boolean takes(String keyword) {
    int end = atEnd() ? at : endOfWord();
    boolean next = text.substring(at, end).equalsIgnoreCase(keyword);
    at = next ? end : at;
    return next;
  }

  /** Returns the next word, without its quotes. {@code wanted} names it if it is absent. */
  String word(String wanted) {
    if (atEnd() || sees('{') || sees('}')) {
      throw fault("%s is missing", wanted);
    }
    int start = at;
    String word;
    if (sees('\'') || sees('"')) {
      word = quoted();
    } else {
      at = endOfWord();
      word = text.substring(start, at);
    }
    if (word.indexOf(UNDECODED) >= 0) {
      throw fault("the text is not Unicode, and its code page cannot be told; save it as UTF-8");
    }
    return Text.composed(word);
  }

  /** Steps over a weight in braces if it comes next, and returns whether it is other than 1. */
  boolean takesWeight() {
    if (!takes('{')) {
      return false;
    }
    String weight = word("the weight");
    if (!takes('}')) {
      throw fault("the } after the weight is missing");
    }
    return !weight.matches("1(\\.0*)?");
  }

  void requireEnd() {
    if (!atEnd()) {
      throw fault("%s is not expected; check the line", Refusal.quote(text.substring(at)));
    }
  }

  DataException fault(String template, Object... parts) {
    return Refusal.inLine(file, number, template, parts);
  }

  private int endOfWord() {
    int end = at;
    while (end < text.length()
        && !isSeparator(text.charAt(end))
        && "{}%".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  private String quoted() {
    char quote = text.charAt(at++);
    StringBuilder word = new StringBuilder();
    while (at < text.length()) {
      char next = text.charAt(at++);
      if (next == quote) {
        return word.toString().strip();
      }
      word.append(next == '\\' && at < text.length() ? escaped() : next);
    }
    throw fault("a quote is not closed; close it, or put a backslash before it");
  }

  private char escaped() {
    char next = text.charAt(at++);
    if (next == 'u'
        && text.substring(at, Math.min(at + 4, text.length())).matches("\\p{XDigit}{4}")) {
      at += 4;
      return (char) HexFormat.fromHexDigits(text, at - 4, at);
    }
    int control = "nrtbf".indexOf(next);
    return control < 0 ? next : "\n\r\t\b\f".charAt(control);
  }

  private static boolean isSeparator(char c) {
    return c <= ' ' || c == ',' || c == 0xFEFF;
  }
}
