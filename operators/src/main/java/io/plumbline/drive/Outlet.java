package io.plumbline.drive;

import io.plumbline.landmark.LandmarkMap;
import io.plumbline.schema.Results;

/** Where one step of a drive puts its rows, and the map that it is checked against. */
record Outlet(Results results, LandmarkMap map, boolean wantsViews) {}
