package io.plumbline.monitor;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.packet.PlanarRows;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.PlanarSample;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.sample.ThinCloud;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Samples waiting their turn, in a form that survives a checkpoint. */
public final class SampleQueue implements Persistent {
  private static final ImuSample BLANK_IMU = new ImuSample(0, Vec3.ZERO, Vec3.ZERO);
  private static final SpeedSample BLANK_SPEED = new SpeedSample(0, 0);
  private static final Fix BLANK_FIX =
      new Fix(0, new Geodetic(0, 0, 0), Vec3.ABSENT, Vec3.ABSENT, -1, FixType.UNKNOWN);

  private static final PoleScan BLANK_SCAN = new PoleScan(0, List.of(), 0, 0);
  private static final int POLE_WIDTH = 5;
  private static final int ECHO_WIDTH = 4;
  private static final Map<Class<?>, String> STREAMS =
      Map.of(
          ImuSample.class,
          "imu",
          SpeedSample.class,
          "speed",
          MagSample.class,
          "mag",
          AttitudeSample.class,
          "attitude",
          RadarSample.class,
          "radar",
          PoleScan.class,
          "scan",
          OdometrySample.class,
          "odometry",
          Pseudoranges.class,
          "pseudoranges",
          Fix.class,
          "gnss");

  private final Deque<Sample> samples = new ArrayDeque<>();

  public void add(Sample sample) {
    samples.add(sample);
  }

  public @Nullable Sample peek() {
    return samples.peek();
  }

  public @Nullable Sample poll() {
    return samples.poll();
  }

  public int size() {
    return samples.size();
  }

  @Override
  public void persist(Fields fields) {
    List<Sample> present = List.copyOf(samples);
    int count = fields.integer("count", present.size());
    for (int i = 0; i < count; i++) {
      if (i < present.size()) {
        Sample sample = present.get(i);
        fields.part(Integer.toString(i), part -> carry(part, sample));
      } else {
        fields.part(Integer.toString(i), part -> samples.add(carry(part, BLANK_IMU)));
      }
    }
  }

  private static PoleScan carryScan(Fields f, double time, PoleScan scan) {
    double[] flat =
        f.numbers(
            "poles",
            scan.poles().stream()
                .flatMapToDouble(
                    p ->
                        DoubleStream.of(
                            p.positionM().x(),
                            p.positionM().y(),
                            p.positionM().z(),
                            p.sdM(),
                            p.afterS()))
                .toArray());
    List<Pole> poles = new ArrayList<>();
    for (int at = 0; at < flat.length; at += POLE_WIDTH) {
      poles.add(new Pole(Vec3.of(flat, at), flat[at + 3], flat[at + 4]));
    }
    return new PoleScan(
        time,
        poles,
        f.integer("points", scan.points()),
        f.integer("invalid", scan.invalidPoints()),
        ThinCloud.fromBytes(f.bytes("cloud", ThinCloud.toBytes(scan.cloud()))));
  }

  private static RadarSample carryRadar(Fields f, double time, List<RadarSample.Echo> echoes) {
    double[] flat =
        f.numbers(
            "echoes",
            echoes.stream()
                .flatMapToDouble(
                    e ->
                        DoubleStream.concat(
                            DoubleStream.of(e.positionM().toArray()), DoubleStream.of(e.target())))
                .toArray());
    List<RadarSample.Echo> carried = new ArrayList<>();
    for (int at = 0; at < flat.length; at += ECHO_WIDTH) {
      carried.add(new RadarSample.Echo(Vec3.of(flat, at), flat[at + 3]));
    }
    return new RadarSample(time, carried);
  }

  private static Sample carry(Fields f, Sample sample) {
    double time = f.number("time", sample.time());
    PlanarSample planar = sample instanceof PlanarSample given ? given : null;
    String stream =
        f.text(
            "stream",
            planar != null
                ? PlanarRows.stream(planar).label()
                : Objects.requireNonNull(STREAMS.get(sample.getClass())));
    return switch (stream) {
      case "planes", "start", "lines" ->
          PlanarRows.carry(f, StreamKind.labelled(stream).orElseThrow(), time, planar);
      case "gnss" -> {
        Fix fix = sample instanceof Fix given ? given : BLANK_FIX;
        yield new Fix(
            time,
            f.point("position", fix.position()),
            f.vector("sd", fix.sdEnuM()),
            f.vector("velocity", fix.velocityEnuMps()),
            f.integer("satellites", fix.satellites()),
            f.choice("type", fix.type()));
      }
      case "speed" -> {
        SpeedSample speed = sample instanceof SpeedSample given ? given : BLANK_SPEED;
        yield new SpeedSample(time, f.number("speed", speed.speedMps()));
      }
      case "mag" ->
          new MagSample(
              time, f.vector("field", sample instanceof MagSample mag ? mag.field() : Vec3.ZERO));
      case "attitude" -> {
        Vec3 rad =
            f.vector(
                "angles",
                sample instanceof AttitudeSample a
                    ? new Vec3(a.rollRad(), a.pitchRad(), a.yawRad())
                    : Vec3.ZERO);
        yield new AttitudeSample(time, rad.x(), rad.y(), rad.z());
      }
      case "radar" ->
          carryRadar(f, time, sample instanceof RadarSample radar ? radar.echoes() : List.of());
      case "odometry" -> RaimSamples.carryOdometry(f, time, sample);
      case "pseudoranges" -> RaimSamples.carryRanges(f, time, sample);
      case "scan" -> carryScan(f, time, sample instanceof PoleScan given ? given : BLANK_SCAN);
      default -> {
        ImuSample imu = sample instanceof ImuSample given ? given : BLANK_IMU;
        yield new ImuSample(
            time, f.vector("force", imu.forceMps2()), f.vector("rate", imu.rateRadps()));
      }
    };
  }
}
