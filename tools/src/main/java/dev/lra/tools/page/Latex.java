package dev.lra.tools.page;

import static java.util.stream.Collectors.joining;

import dev.lra.verdict.Tabulation;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tables and text for any LaTeX engine and font encoding, without a package. */
final class Latex {
  /** Stands for a character that plain LaTeX lacks. A document may define it to print #2. */
  private static final String OTHER = "\\lrachar";

  /** A character with its accents. */
  private static final Pattern LETTER = Pattern.compile("(?s).\\p{M}*");

  private static final Map<String, String> SYMBOLS =
      pairs(
          """
          # \\#  $ \\$  % \\%  & \\&  _ \\_  { \\{  } \\}  \\ \\textbackslash{}
          ~ \\textasciitilde{}  ^ \\textasciicircum{}  < \\textless{}  > \\textgreater{}
          | \\textbar{}  " \\texttt{\\char34}  ` \\`{}  [ {[}  * {*}  ' '{}
          – \\textendash{}  — \\textemdash{}  … \\ldots{}  ‘ {`}{}  ’ '{}  “ {``}  ” {''}
          ß \\ss{}  æ \\ae{}  Æ \\AE{}  œ \\oe{}  Œ \\OE{}  ø \\o{}  Ø \\O{}  ł \\l{}  Ł \\L{}
          ı \\i{}  § \\S{}  £ \\pounds{}  € \\texteuro{}
          ± $\\pm$  × $\\times$  − $-$  † $\\dagger$  · $\\cdot$  ÷ $\\div$  ° $^\\circ$
          ≤ $\\leq$  ≥ $\\geq$  ≠ $\\neq$  ≈ $\\approx$  ∞ $\\infty$  → $\\rightarrow$
          µ $\\mu$  ς $\\varsigma$  λ $\\lambda$  Λ $\\Lambda$
          ο o  Α A  Β B  Ε E  Ζ Z  Η H  Ι I  Κ K  Μ M  Ν N  Ο O  Ρ P  Τ T  Χ X
          """);

  /** By the code of the combining character. */
  private static final Map<String, String> ACCENTS =
      pairs("300 `  301 '  302 ^  303 ~  304 =  306 u  307 .  308 \"  30a r  30b H  30c v  327 c");

  private Latex() {}

  /** Returns a tabular to put into a table of one's own, under its title and note as comments. */
  static String tabular(Tabulation table) {
    List<String> header = table.header();
    String above =
        Stream.of(table.title(), table.note())
            .map(line -> "% " + escape(line) + "\n")
            .collect(joining());
    String tabular =
        "\\begin{tabular}{l%s}\n\\hline\n%s\\hline\n%s\\hline\n\\end{tabular}\n"
            .formatted(
                "r".repeat(header.size() - 1),
                row(header),
                table.rows().stream().map(Latex::row).collect(joining()));
    return (above + tabular).contains(OTHER)
        ? above + "\\providecommand{" + OTHER + "}[2]{[U+#1]}%\n" + tabular
        : above + tabular;
  }

  /** Returns source that prints the text, in one line. */
  static String escape(String text) {
    return LETTER
        .matcher(Normalizer.normalize(text, Form.NFC))
        .replaceAll(letter -> Matcher.quoteReplacement(letter(letter.group())))
        // Two hyphens would join into a dash, and two commas into a quotation mark.
        .replaceAll("([-,])(?=\\1|\\\\texte[mn]dash)", "$1{}");
  }

  private static String row(List<String> cells) {
    return cells.stream().map(Latex::escape).collect(joining(" & ", "", " \\\\\n"));
  }

  private static String letter(String letter) {
    if (SYMBOLS.containsKey(letter)) {
      return SYMBOLS.get(letter);
    } else if (letter.matches("[\\p{Cc}\\p{Z}]")) {
      return " ";
    } else if (letter.matches("\\p{ASCII}")) {
      return letter;
    } else if (letter.matches("[α-ωΑ-ΡΣ-Ω]")) {
      return "$\\" + greek(letter.charAt(0)) + "$";
    } else if (letter.matches("[₀-₉⁰¹²³⁴-⁹]")) {
      return (letter.matches("[₀-₉]") ? "$_" : "$^")
          + Normalizer.normalize(letter, Form.NFKD)
          + "$";
    }
    return accented(Normalizer.normalize(letter, Form.NFD)).orElseGet(() -> other(letter));
  }

  private static String greek(char letter) {
    String name = Character.getName(letter).replaceFirst(".* ", "");
    String lower = name.toLowerCase(Locale.ROOT);
    return Character.isUpperCase(letter) ? name.charAt(0) + lower.substring(1) : lower;
  }

  private static Optional<String> accented(String parts) {
    return Optional.of(parts)
        .filter(both -> both.matches("[A-Za-z]\\p{M}"))
        .map(both -> ACCENTS.get(Integer.toHexString(both.codePointAt(1))))
        .map(accent -> "\\" + accent + "{" + parts.charAt(0) + "}");
  }

  private static String other(String letter) {
    StringBuilder source = new StringBuilder();
    for (int code : letter.codePoints().toArray()) {
      String one = Character.toString(code);
      source.append(
          one.matches("[\\p{ASCII}\\p{Cc}\\p{Z}]")
              ? letter(one)
              : "%s{%04X}{%s}".formatted(OTHER, code, one.replaceAll("\\p{C}", "")));
    }
    return source.toString();
  }

  private static Map<String, String> pairs(String text) {
    List<String> words = List.of(text.strip().split("\\s+", -1));
    Map<String, String> pairs = new HashMap<>();
    for (int i = 0; i < words.size(); i += 2) {
      pairs.put(words.get(i), words.get(i + 1));
    }
    return Map.copyOf(pairs);
  }
}
