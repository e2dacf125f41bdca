package io.kcenter.formats.read;

import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.parse.RecordsPath;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Streams the records out of a JSON document, or out of a run of them, however large the container
 * is.
 */
final class JsonDocumentReader implements RecordReader {
  private final JsonScanner scanner;
  private final JsonInput json;
  private final RecordsPath path;

  /** How many arrays and objects have been entered on the way to the records. */
  private int depth;

  private boolean inContainer;
  private boolean hasNames;

  JsonDocumentReader(TextInput in, JsonInput json, RecordsPath path) {
    this.scanner = new JsonScanner(in);
    this.json = json;
    this.path = path;
  }

  @Override
  public @Nullable DecodedRecord next() throws IOException {
    while (true) {
      if (inContainer && scanner.peek() == TextInput.END) {
        inContainer = false;
        return fault(scanner.line(), "the input ends before its array is closed");
      }
      if (inContainer && scanner.peek() != (hasNames ? '}' : ']')) {
        if (hasNames) {
          scanner.skip();
          scanner.peek();
        }
        return DecodedRecord.json(scanner.value(json.mostBytes()), json);
      }
      inContainer = false;
      leaveDocument();
      if (scanner.peek() == TextInput.END) {
        return null;
      }
      long line = scanner.line();
      if (!path.steps().isEmpty() && !findContainer()) {
        return fault(line, "the document has no " + path + " to take records from; see --records");
      }
      hasNames = scanner.peek() == '{';
      if (scanner.peek() != '[' && !(hasNames && path.shape() == RecordsPath.Shape.MEMBERS)) {
        return DecodedRecord.json(scanner.value(json.mostBytes()), json);
      }
      enter();
      inContainer = true;
    }
  }

  private static DecodedRecord fault(long line, String message) {
    return DecodedRecord.faulty(
        new RawRecord(line, "...", false), new BadRecord(Reason.MALFORMED, message));
  }

  private void enter() throws IOException {
    scanner.pass();
    depth++;
  }

  private void leaveDocument() throws IOException {
    for (; depth > 0; depth--) {
      while (!scanner.isAtClose()) {
        scanner.skip();
      }
      scanner.pass();
    }
  }

  private boolean findContainer() throws IOException {
    for (String step : path.steps()) {
      boolean isObject = scanner.peek() == '{';
      if (!isObject && scanner.peek() != '[') {
        scanner.value(0);
        return false;
      }
      enter();
      for (int index = 0;
          !scanner.isAtClose()
              && !step.equals(isObject ? scanner.name(json) : Integer.toString(index));
          index++) {
        scanner.skip();
      }
      if (scanner.isAtClose()) {
        return false;
      }
    }
    return true;
  }
}
