package io.plumbline.source.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ShortDecimalTest {
  @Test
  void whatItReadsIsWhatJavaReadsToTheLastBit() {
    Random random = new Random(1);
    int read = 0;
    for (int trial = 0; trial < 50_000; trial++) {
      char[] text = new char[random.nextInt(19)];
      for (int i = 0; i < text.length; i++) {
        text[i] =
            random.nextInt(8) == 0
                ? "..-e ".charAt(random.nextInt(5))
                : (char) ('0' + random.nextInt(10));
      }
      double value = ShortDecimal.parse(text, 0, text.length, '.');
      if (!Double.isNaN(value)) {
        read++;
        assertThat((Object) value).isEqualTo(Double.valueOf(new String(text)));
      }
    }
    assertThat(read).isGreaterThan(15_000);
  }
}
