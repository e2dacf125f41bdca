package io.kcenter.formats.parse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Parses one record's JSON within the size and depth limits. */
public final class JsonInput implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final JsonInput DEFAULT = new JsonInput(1 << 20, 64);

  private final int mostBytes;
  private final int mostDepth;
  private transient @Nullable ObjectReader reader;

  public JsonInput(int mostBytes, int mostDepth) {
    this.mostBytes = mostBytes;
    this.mostDepth = mostDepth;
  }

  public int mostBytes() {
    return mostBytes;
  }

  public int mostDepth() {
    return mostDepth;
  }

  /** Opens a streaming parser with the same limits on depth and on a single string. */
  public JsonParser stream(Reader text) throws IOException {
    return reader().createParser(text);
  }

  private interface Parse {
    JsonNode with(ObjectReader reader) throws IOException;
  }

  public JsonNode parse(String text) throws BadRecord {
    return parse(with -> with.readTree(text));
  }

  public JsonNode parse(byte[] bytes) throws BadRecord {
    if (bytes.length > mostBytes) {
      throw BadRecord.tooLarge(mostBytes);
    }
    return parse(with -> with.readTree(bytes));
  }

  private JsonNode parse(Parse parse) throws BadRecord {
    try {
      return parse.with(reader());
    } catch (TooDeep e) {
      throw new BadRecord(Reason.LIMIT, e.getOriginalMessage());
    } catch (StreamConstraintsException e) {
      throw new BadRecord(Reason.LIMIT, "a number or a field name in the JSON is absurdly long");
    } catch (JsonProcessingException e) {
      // The tail of Jackson's messages speaks of its own classes and features.
      String cause =
          e.getOriginalMessage()
              .split(" \\(start marker| \\(for | \\(bound as|: enable `| \\(not recognized|\n", 2)[
              0];
      String place = e.getLocation() == null ? "" : " at column " + e.getLocation().getColumnNr();
      throw new BadRecord(Reason.MALFORMED, "not valid JSON" + place + ": " + cause);
    } catch (IOException e) {
      throw new BadRecord(Reason.MALFORMED, "not valid JSON: " + e.getMessage());
    }
  }

  /** Jackson throws one type for all of its limits; this gives the limit on depth its own. */
  private static final class Limits extends StreamReadConstraints {
    private static final long serialVersionUID = 1L;

    Limits(int mostDepth, int longestString) {
      super(
          mostDepth,
          DEFAULT_MAX_DOC_LEN,
          DEFAULT_MAX_NUM_LEN,
          longestString,
          DEFAULT_MAX_NAME_LEN,
          DEFAULT_MAX_TOKEN_COUNT);
    }

    @Override
    public void validateNestingDepth(int depth) throws TooDeep {
      if (depth > getMaxNestingDepth()) {
        throw new TooDeep(getMaxNestingDepth());
      }
    }
  }

  private static final class TooDeep extends StreamConstraintsException {
    private static final long serialVersionUID = 1L;

    TooDeep(int mostDepth) {
      super("the JSON is nested deeper than " + mostDepth + " levels (--max-json-depth)");
    }
  }

  private ObjectReader reader() {
    if (reader == null) {
      JsonFactory factory =
          JsonFactory.builder()
              .streamReadConstraints(new Limits(mostDepth, mostBytes))
              .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
              .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
              .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
              .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
              .build();
      reader =
          new ObjectMapper(factory)
              .reader()
              .with(
                  DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                  DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);
    }
    return reader;
  }
}
