package io.weir.language.regex;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Unicode's general categories, as in {@code \p{L}} and {@code \p{Nd}}. Each is collected when a pattern first names it. */
final class Categories {
    /** By the number that {@link Character#getType(int)} gives. No category has the number 17. */
    private static final List<String> NAMES = List.of(
            "Cn Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf - Co Cs Pd Ps Pe Pc Po Sm Sc Sk So Pi Pf".split(" "));

    private static final Map<String, CodePoints> KNOWN = new ConcurrentHashMap<>();

    private Categories() {}

    /** Null for any other property, such as a script or a block. */
    static @Nullable CodePoints named(String name) {
        int types = typesOf(name);
        return types == 0
                ? null
                : KNOWN.computeIfAbsent(
                        name, first -> CodePoints.where(next -> (types >> Character.getType(next) & 1) != 0));
    }

    private static int typesOf(String name) {
        int types = 0;
        for (int type = 0; type < NAMES.size(); type++) {
            types |= NAMES.get(type).startsWith(name) ? 1 << type : 0;
        }
        return types;
    }
}
