package io.plumbline.align;

/**
 * The end of one segment and the start of the next.
 *
 * @param time where the new segment starts
 * @param sizeS negative for a step back
 * @param streams those that jumped, separated by commas; empty if all did
 */
public record ClockJump(double time, double sizeS, String streams, String message) {}
