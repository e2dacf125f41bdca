package io.kcenter.state;

import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeutils.SerializerTestBase;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.junit.jupiter.api.Nested;

/** Flink's own serializer contract, for every format. */
class SerializersTest {

  abstract static class Contract extends SerializerTestBase<Object> {
    private final Format format;

    Contract(Format format) {
      this.format = format;
    }

    @Override
    protected TypeSerializer<Object> createSerializer() {
      return new CodecType<>(format).createSerializer(new SerializerConfigImpl());
    }

    @Override
    protected int getLength() {
      return -1;
    }

    @Override
    protected Class<Object> getTypeClass() {
      return new CodecType<>(format).getTypeClass();
    }

    @Override
    protected Object[] getTestData() {
      return Samples.of(format).toArray();
    }

    @Override
    protected boolean allowNullInstances(TypeSerializer<Object> serializer) {
      return true;
    }
  }

  @Nested
  class Events extends Contract {
    Events() {
      super(Format.EVENT);
    }
  }

  @Nested
  class Snapshots extends Contract {
    Snapshots() {
      super(Format.SNAPSHOT);
    }
  }

  @Nested
  class Rejects extends Contract {
    Rejects() {
      super(Format.REJECT);
    }
  }

  @Nested
  class Assignments extends Contract {
    Assignments() {
      super(Format.ASSIGNMENT);
    }
  }

  @Nested
  class ScaleLists extends Contract {
    ScaleLists() {
      super(Format.SCALE_LIST);
    }
  }

  @Nested
  class Pages extends Contract {
    Pages() {
      super(Format.PAGE);
    }
  }

  @Nested
  class JournalEntries extends Contract {
    JournalEntries() {
      super(Format.JOURNAL_ENTRY);
    }
  }

  @Nested
  class Layouts extends Contract {
    Layouts() {
      super(Format.LAYOUT);
    }
  }

  @Nested
  class Progresses extends Contract {
    Progresses() {
      super(Format.PROGRESS);
    }
  }

  @Nested
  class Parts extends Contract {
    Parts() {
      super(Format.PART);
    }
  }

  @Nested
  class Runs extends Contract {
    Runs() {
      super(Format.EVENT_RUN);
    }
  }

  @Nested
  class Answers extends Contract {
    Answers() {
      super(Format.ANSWER);
    }
  }

  @Nested
  class Arrivals extends Contract {
    Arrivals() {
      super(Format.ARRIVAL);
    }
  }

  @Nested
  class Cursors extends Contract {
    Cursors() {
      super(Format.RUN_CURSOR);
    }
  }
}
