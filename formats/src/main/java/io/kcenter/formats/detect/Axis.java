package io.kcenter.formats.detect;

import io.kcenter.formats.parse.FieldPath;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The axes that people name coordinates after, in the major languages. */
enum Axis {
  LONGITUDE(
      360,
      "longitude longitudine longitud long lng lon laengengrad langengrad laenge lange lengtegraad langdgrad lengdegrad længdegrad pituusaste długosc delka hosszusag boylam долгота μηκος довгота 経度 經度 经度 東経 東經 东经 경도 خطالطول طولجغرافیایی קואורך देशांतर देशान्तर দ্রাঘিমাংশ ลองจิจูด kinhđộ bujur"),
  LATITUDE(
      90,
      "latitude latitudine latitud lat breitengrad breite breedtegraad breddgrad breddegrad leveysaste szerokosc sirka szelesseg enlem широта πλατος 緯度 纬度 北緯 北纬 위도 خطالعرض دائرةالعرض عرضجغرافیایی קורוחב अक्षांश অক্ষাংশ ละติจูด vĩđộ lintang"),
  EASTING(Double.MAX_VALUE, "eastings easting east rechtswert ostwert"),
  NORTHING(Double.MAX_VALUE, "northings northing north hochwert nordwert");

  /** Words that say nothing of which point a coordinate belongs to. */
  private static final Pattern FILLER =
      Pattern.compile(
          "degrees|deg|decimal|dd|wgs84|geograficzna|geographische|geografische|zemepisna|garis|^geo|^[xy]$");

  final double limit;

  /** Longest first, since one may start with another. */
  @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
  private final List<String> names;

  Axis(double limit, String names) {
    this.limit = limit;
    this.names = Stream.of(names.split(" ", 0)).map(UsualNames::plain).toList();
  }

  /** Whether a plain label has any axis's name in it. */
  static boolean isAnyWithin(String plain) {
    for (Axis axis : values()) {
      for (String name : axis.names) {
        if (plain.contains(name)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether one of the axis's names is a label's first or last word. */
  boolean isNamedBy(String label) {

    List<String> words =
        UsualNames.words(label).stream().filter(word -> !FILLER.matcher(word).matches()).toList();
    return !words.isEmpty()
        && (names.contains(words.get(0))
            || names.contains(words.get(words.size() - 1))
            || names.contains(String.join("", words)));
  }

  /**
   * Returns what is left of a label without the axis's name at its start or end, even within a
   * word; null if it is at neither. Two coordinates of one point leave the same.
   */
  @Nullable String stemOf(String label) {

    String plain =
        UsualNames.words(label).stream()
            .filter(word -> !FILLER.matcher(word).matches())
            .collect(Collectors.joining());
    for (String name : names) {
      if (plain.startsWith(name) || plain.endsWith(name)) {
        String stem =
            plain.endsWith(name)
                ? plain.substring(0, plain.length() - name.length())
                : plain.substring(name.length());
        return FILLER.matcher(stem).matches() ? "" : stem;
      }
    }
    // In the middle of a label, only a word that can mean nothing else counts.
    return UsualNames.words(label).stream()
        .filter(word -> names.contains(word) && word.matches("l\\w+itude|.度"))
        .findFirst()
        .map(word -> plain.replace(word, ""))
        .orElse(null);
  }

  /** Returns [longitude, latitude] if the fields are those two in either order. */
  static Optional<List<FieldPath>> longitudeAndLatitude(List<FieldPath> point) {
    if (point.size() == 2) {
      for (List<FieldPath> ordered : List.of(point, List.of(point.get(1), point.get(0)))) {
        String stem = LONGITUDE.stemOf(ordered.get(0).name());
        if ((stem != null && stem.equals(LATITUDE.stemOf(ordered.get(1).name())))
            || (LONGITUDE.isNamedBy(ordered.get(0).name())
                && LATITUDE.isNamedBy(ordered.get(1).name())
                && !LATITUDE.isNamedBy(ordered.get(0).name()))) {
          return Optional.of(ordered);
        }
      }
    }
    return Optional.empty();
  }
}
