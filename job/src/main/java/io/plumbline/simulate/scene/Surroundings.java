package io.plumbline.simulate.scene;

/** What a vehicle with a LiDAR drives past, and the map that it is given. */
public record Surroundings(Scene scene, SurveyedMap survey) {}
