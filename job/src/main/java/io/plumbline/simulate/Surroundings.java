package io.plumbline.simulate;

/** What a vehicle with a LiDAR drives past, and the map that it is given. */
record Surroundings(Scene scene, Survey survey) {}
