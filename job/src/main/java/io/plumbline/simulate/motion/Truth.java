package io.plumbline.simulate.motion;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;

/** Where a point of a simulated vehicle really is, and how it moves. */
public record Truth(Geodetic position, Vec3 velocityEnuMps, Rotation enuFromVehicle) {}
