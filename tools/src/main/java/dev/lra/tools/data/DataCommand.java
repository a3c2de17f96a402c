package dev.lra.tools.data;

import picocli.CommandLine.Command;

/** {@code lra data}: the commands that work on data sets alone. */
@Command(
    name = "data",
    description = "Fetch a known data set, or show what is understood of yours.",
    subcommands = {FetchCommand.class, InspectCommand.class})
public final class DataCommand {}
