package io.plumbline.simulate;

/** The street that a vehicle with a LiDAR drives along, and the map that it is given. */
record Surroundings(Street street, Survey survey) {}
