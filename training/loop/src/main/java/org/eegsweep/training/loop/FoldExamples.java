package org.eegsweep.training.loop;

/** One fold's data. {@code validation} may be {@link Examples#NONE}. */
public record FoldExamples(Examples train, Examples validation, Examples test) {}
