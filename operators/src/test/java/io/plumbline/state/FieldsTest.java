package io.plumbline.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a later release may do to a component, and still restore it. */
class FieldsTest {
  private static final Saved SAVED =
      Fields.save(
          fields -> {
            fields.number("speed", 3);
            fields.part("wheel", part -> part.text("name", "hinten links, Ø 60"));
            fields.numbers("window", new double[5000]);
            fields.texts("settings", Map.of("kind", "aerial", "vehicle", ""));
            fields.number("heading", -1.5);
          });

  @Test
  void fieldsMayBeReorderedDroppedAndAdded() {
    List<Object> read = new ArrayList<>();

    Fields.restore(
        fields -> {
          read.add(fields.number("heading", 0));
          read.add(fields.number("added", 7));
          read.add(fields.texts("settings", Map.of()));
          fields.part("wheel", part -> read.add(part.text("name", "") + part.number("speed", 0)));
          read.add(fields.numbers("window").length);
          read.add(fields.text("heading", "another kind"));
        },
        new Saved(SAVED.toByteBuffer()));

    assertThat(read)
        .containsExactly(
            -1.5,
            7.0,
            Map.of("kind", "aerial", "vehicle", ""),
            "hinten links, Ø 600.0",
            5000,
            "another kind");
  }

  @Test
  void aCutStateIsRefused() {
    Saved cut = new Saved(SAVED.toByteBuffer().limit(SAVED.size() / 2));

    assertThatThrownBy(() -> Fields.restore(fields -> fields.number("heading", 0), cut))
        .hasMessageContaining("damaged");
  }
}
