package org.eegsweep.training;

/** One fold's data. {@code validation} may be {@link Examples#NONE}. */
public record Parts(Examples train, Examples validation, Examples test) {}
