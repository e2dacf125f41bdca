package io.kcenter.operators.internal.config;

/** A setting's value is refused. The message names the builder's method. */
public final class OutOfRange extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String option;
  private final String demand;

  public OutOfRange(String option, String demand) {
    super(Wording.LIBRARY.of(option) + " " + demand);
    this.option = option;
    this.demand = demand;
  }

  /** Returns the message for a user of the command line. */
  public String forCommandLine() {
    return Wording.COMMAND_LINE.of(option) + " " + demand;
  }
}
