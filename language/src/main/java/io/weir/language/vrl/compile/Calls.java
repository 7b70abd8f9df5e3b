package io.weir.language.vrl.compile;

import io.weir.language.Names;
import io.weir.language.vrl.call.CallSite;
import io.weir.language.vrl.call.Closure;
import io.weir.language.vrl.call.Definition;
import io.weir.language.vrl.call.Parameter;
import io.weir.language.vrl.library.Library;
import io.weir.language.vrl.runtime.Code;
import io.weir.language.vrl.runtime.EventPlace;
import io.weir.language.vrl.runtime.Host;
import io.weir.language.vrl.runtime.Place;
import io.weir.language.vrl.runtime.ScriptError;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a function call, and matches its arguments and closure with the function's signature. */
final class Calls {
    private record Written(String name, Term term) {}

    private final Parser parser;
    private final Source source;
    private final Host host;
    private int openLoops;

    Calls(Parser parser, Source source, Host host) {
        this.parser = parser;
        this.source = source;
        this.host = host;
    }

    boolean insideLoop() {
        return openLoops > 0;
    }

    /** Reads what follows the function's name. */
    Term read(String name, int start) {
        Definition definition = Library.find(name);
        if (definition == null) {
            source.report(start, Library.explainUnknown(name));
        }
        // The mark only tells VRL's type checker that the author expects errors; they are raised either way.
        source.take("!");
        source.expect("(");
        List<Written> written = parser.listOf(this::argument, ")");
        Closure closure = source.takeToken("->") ? closure(name.equals("for_each")) : null;
        if (definition == null) {
            return Term.of(Term.NULL.code());
        }
        try {
            checkClosure(definition, closure);
            CallSite.Span span = new CallSite.Span(start, source.position(), source.lineOf(start));
            CallSite site = new CallSite(definition, match(definition, written), closure, span, host);
            if (name.equals("del")
                    && written.stream().anyMatch(each -> each.term().code() instanceof EventPlace)) {
                parser.noteEffect(start, "change the event");
            }
            return Term.of(definition.returns(), site);
        } catch (ScriptError refused) {
            source.report(start, name + ": " + refused.getMessage());
            return Term.of(Term.NULL.code());
        }
    }

    private Written argument() {
        int start = source.position();
        String name = source.word();
        if (name.isEmpty() || !source.takeToken(":")) {
            source.moveTo(start);
            name = "";
        }
        source.skipLines();
        return new Written(name, parser.expression());
    }

    private Closure closure(boolean isLoop) {
        source.skipLines();
        source.expect("|");
        parser.scopes().enter();
        List<Integer> slots = parser.listOf(this::closureParameter, "|");
        source.skipLines();
        openLoops += isLoop ? 1 : 0;
        Code body = parser.block().code();
        openLoops -= isLoop ? 1 : 0;
        parser.scopes().leave();
        return new Closure(slots, body);
    }

    private int closureParameter() {
        if (!Source.isWordCharacter(source.peek())) {
            throw source.unexpected("a name");
        }
        return parser.scopes().declare(source.word());
    }

    private static void checkClosure(Definition definition, @Nullable Closure closure) {
        int wanted = definition.closureParameters();
        if (wanted == 0 && closure != null) {
            throw new ScriptError("it takes no closure");
        }
        if (wanted > 0 && (closure == null || closure.slots().size() != wanted)) {
            throw new ScriptError("it needs a closure, as in " + definition.signature());
        }
    }

    /** Named arguments take their places first, and the others fill what is left, in order. */
    private static List<CallSite.Argument> match(Definition definition, List<Written> written) {
        List<Parameter> parameters = definition.parameters();
        List<String> names = parameters.stream().map(Parameter::name).toList();
        if (written.size() > names.size()) {
            throw new ScriptError("too many arguments for " + definition.signature());
        }
        List<String> free = new ArrayList<>(names);
        for (Written argument : written) {
            if (!argument.name().isEmpty() && !free.remove(argument.name())) {
                throw new ScriptError(
                        names.contains(argument.name())
                                ? "the argument \"" + argument.name() + "\" is given twice"
                                : "unknown argument \"" + argument.name() + "\""
                                        + Names.suggest(argument.name(), names));
            }
        }
        List<CallSite.Argument> matched = new ArrayList<>();
        for (Written argument : written) {
            int position = names.indexOf(argument.name().isEmpty() ? free.remove(0) : argument.name());
            if (parameters.get(position).isPath() && !(argument.term().code() instanceof Place)) {
                throw new ScriptError("\"" + names.get(position) + "\" must be a path, such as .status");
            }
            matched.add(new CallSite.Argument(
                    position, argument.term().code(), argument.term().literal()));
        }
        for (Parameter parameter : parameters) {
            if (parameter.required() && free.contains(parameter.name())) {
                throw new ScriptError("the argument \"" + parameter.name() + "\" is missing");
            }
        }
        return matched;
    }
}
