package io.kcenter.formats.detect;

import io.kcenter.core.Metrics;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.read.InputBytes;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/**
 * A file of fixed centers or candidates. Which options suit it shows only once it has been detected
 * without them, and mostly none do. So it keeps each detection, for whoever asks again under the
 * same options.
 */
public final class PlacesFile {
  private final InputBytes bytes;
  private final Map<ReadOptions, FormatDetector> detections = new HashMap<>();

  public PlacesFile(String file) {
    try {
      bytes = InputBytes.of(file);
    } catch (IOException e) {
      throw UnreadableInput.of(file, e);
    }
  }

  /** Whether it has longitudes and latitudes, when it is read without options. */
  public boolean hasDegrees() {
    try {
      return detect(ReadOptions.DETECT).metric(null).equals(Metrics.haversine());
    } catch (IOException e) {
      throw UnreadableInput.of(bytes.name(), e);
    }
  }

  InputBytes bytes() {
    return bytes;
  }

  FormatDetector detect(ReadOptions options) throws IOException {
    FormatDetector detected = detections.get(options);
    if (detected == null) {
      detected = FormatDetector.of(bytes, options);
      detections.put(options, detected);
    }
    return detected;
  }
}
