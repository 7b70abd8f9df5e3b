package io.weir.language.vrl.library;

import io.weir.event.value.TextValue;
import io.weir.language.regex.Regex;
import io.weir.language.regex.Search;
import org.jspecify.annotations.Nullable;

/** A pattern's matches as Rust counts them: unlike in Java, an empty match right after another is none. */
final class Matches implements Search {
    private final Search search;
    private int previousEnd = -1;

    Matches(Regex regex, TextValue text) {
        this.search = regex.search(text);
    }

    @Override
    public boolean find() {
        while (search.find()) {
            if (search.end(0) != previousEnd) {
                previousEnd = search.end(0);
                return true;
            }
        }
        return false;
    }

    @Override
    public int start(int group) {
        return search.start(group);
    }

    @Override
    public int end(int group) {
        return search.end(group);
    }

    @Override
    public @Nullable TextValue group(int group) {
        return search.group(group);
    }
}
