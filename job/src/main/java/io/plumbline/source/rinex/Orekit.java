package io.plumbline.source.rinex;

import java.io.StringReader;
import java.util.List;
import org.orekit.data.DataSource;
import org.orekit.data.LazyLoadedDataContext;
import org.orekit.frames.AbstractFrames;
import org.orekit.frames.EOPHistory;
import org.orekit.frames.FactoryManagedFrame;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.GNSSDate;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;
import org.orekit.utils.IERSConventions;

/**
 * Orekit with no data files. Times here are GPS stamps: seconds counted as Unix time does, on the
 * GPS calendar. Orekit's own UTC is never used, so one leap second stands for its table.
 */
final class Orekit {
  static final TimeScales SCALES;
  static final Frames FRAMES;
  private static final AbsoluteDate STAMP_ZERO;

  static {
    LazyLoadedDataContext context = new LazyLoadedDataContext();
    context.getDataProvidersManager().addProvider((supported, visitor, manager) -> false);
    context
        .getTimeScales()
        .addUTCTAIOffsetsLoader(() -> List.of(new OffsetModel(new DateComponents(1972, 1, 1), 10)));
    GNSSDate.setRolloverReference(DateComponents.GPS_EPOCH);
    SCALES = context.getTimeScales();
    FRAMES = new StillEarth(SCALES);
    STAMP_ZERO = new AbsoluteDate(1970, 1, 1, SCALES.getGPS());
  }

  /**
   * A propagator asks for the Earth's frame, although its Earth-fixed positions do not depend on
   * it. The real one takes seconds to load.
   */
  private static final class StillEarth extends AbstractFrames {
    StillEarth(TimeScales scales) {
      super(scales, Frame::getRoot);
    }

    @Override
    public FactoryManagedFrame getITRF(IERSConventions conventions, boolean simpleEop) {
      return getEME2000();
    }

    @Override
    public EOPHistory getEOPHistory(IERSConventions conventions, boolean simpleEop) {
      throw new UnsupportedOperationException("no Earth orientation is loaded");
    }
  }

  private Orekit() {}

  static double stamp(AbsoluteDate date) {
    return date.durationFrom(STAMP_ZERO);
  }

  static AbsoluteDate date(double stamp) {
    return STAMP_ZERO.shiftedBy(stamp);
  }

  static DataSource source(String text) {
    return new DataSource("a record", (DataSource.ReaderOpener) () -> new StringReader(text));
  }
}
