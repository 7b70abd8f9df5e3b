package io.weir.config.option;

import java.util.Map;

/** A record of options in which one choice can switch others off. Each such option that is given gets a notice. */
public interface IdleOptions {
    /** Why each option has no effect as the others stand, by its name in the file. */
    Map<String, String> idleOptions();
}
