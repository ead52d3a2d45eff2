package io.plumbline.report;

import java.util.Set;

/**
 * A bad place as an operator thinks of it: the adjoining cells that have one verdict, or a
 * landmark. Its counts and its summary are those of its worst cell and hour.
 *
 * @param subject a landmark's id, or empty
 * @param since its first failure
 * @param until the end of the last hour in which a vehicle failed there
 */
public record BadPlace(
    double lat,
    double lon,
    double radiusM,
    String verdict,
    String subject,
    double since,
    double until,
    int vehicles,
    int faultyVehicles,
    String summary,
    Set<Long> cells) {}
