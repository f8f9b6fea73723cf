package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A case as a tree of fields, found by reflection so that a new field shrinks without new code. A path names record
 * components and no positions: {@code images.extent.width}. What a list or an optional holds has the path of its holder.
 * References and the history are not part of the tree.
 */
final class Tree {
    /** One value in the tree; {@code position} counts the fields before it. */
    record Field(int position, String path, Object value) {}

    private record Place(String path, Class<?> type) {}

    private record Member(Method accessor, String path, boolean walked, boolean corners) {}

    private record Shape(Constructor<?> constructor, List<Member> members) {}

    private static final Map<Place, Shape> SHAPES = new ConcurrentHashMap<>();

    private final Function<Field, Object> edit;
    private int position;

    private Tree(Function<Field, Object> edit) {
        this.edit = edit;
    }

    /** The names of all components that a path can have. */
    static Set<String> names() {
        Set<String> names = new HashSet<>();
        Set<Class<?>> seen = new HashSet<>();
        addNames(Case.class, names, seen);
        addNames(Corners.class, names, seen);
        return names;
    }

    private static void addNames(Type type, Set<String> names, Set<Class<?>> seen) {
        if (type instanceof ParameterizedType generic) {
            addNames(generic.getActualTypeArguments()[0], names, seen);
        } else if (type instanceof Class<?> plain && seen.add(plain)) {
            if (plain.isSealed()) {
                Stream.of(plain.getPermittedSubclasses()).forEach(member -> addNames(member, names, seen));
            } else if (plain.isRecord()) {
                for (RecordComponent component : plain.getRecordComponents()) {
                    names.add(component.getName());
                    addNames(component.getGenericType(), names, seen);
                }
            }
        }
    }

    /** Every field, each before those inside it. */
    static List<Field> fields(Case root) {
        List<Field> fields = new ArrayList<>();
        rewrite(root, field -> {
            fields.add(field);
            return field.value();
        });
        return fields;
    }

    static List<Field> fields(Case root, Selector selector) {
        return fields(root).stream()
                .filter(field -> selector.matches(field.path()))
                .toList();
    }

    static Case set(Case root, Field target, Object value) {
        return rewrite(root, field -> field.position() == target.position() ? value : field.value());
    }

    static Case rewrite(Case root, Selector selector, Function<Field, Object> edit) {
        return rewrite(root, field -> selector.matches(field.path()) ? edit.apply(field) : field.value());
    }

    /** Replaces each field by what {@code edit} returns, and looks inside those that it leaves alone. */
    static Case rewrite(Case root, Function<Field, Object> edit) {
        return (Case) new Tree(edit).record("", root);
    }

    @SuppressWarnings("ReferenceEquality") // Identity tells cheaply that nothing changed.
    private Object visit(String path, Object value) {
        Object edited = edit.apply(new Field(position++, path, value));
        if (edited != value) {
            return edited;
        }
        if (value instanceof List<?> list) {
            List<Object> elements = new ArrayList<>(list.size());
            list.forEach(element -> elements.add(visit(path, element)));
            return elements.equals(list) ? list : elements;
        }
        if (value instanceof Optional<?> optional && optional.isPresent()) {
            Object content = visit(path, optional.get());
            return content == optional.get() ? optional : Optional.of(content);
        }
        return value instanceof Record && !(value instanceof Flags<?>) ? record(path, value) : value;
    }

    @SuppressWarnings("ReferenceEquality")
    private Object record(String path, Object record) {
        Shape shape = SHAPES.computeIfAbsent(new Place(path, record.getClass()), Tree::shape);
        try {
            Object[] values = new Object[shape.members().size()];
            boolean changed = false;
            for (int i = 0; i < values.length; i++) {
                Member member = shape.members().get(i);
                Object old = member.accessor().invoke(record);
                values[i] = member.corners()
                        ? ((Corners) visit(member.path(), Corners.of((List<?>) old))).list()
                        : member.walked() ? visit(member.path(), old) : old;
                changed |= values[i] != old;
            }
            return changed ? shape.constructor().newInstance(values) : record;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot rebuild " + record, e);
        }
    }

    private static Shape shape(Place place) {
        RecordComponent[] components = place.type().getRecordComponents();
        List<Member> members = new ArrayList<>();
        for (RecordComponent component : components) {
            String path = (place.path().isEmpty() ? "" : place.path() + ".") + component.getName();
            boolean walked = !component.isAnnotationPresent(Index.class) && !path.equals("before");
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            boolean corners = place.type() == BlitRegion.class && component.getType() == List.class;
            members.add(new Member(accessor, path, walked, corners));
        }
        try {
            Class<?>[] types =
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
            return new Shape(place.type().getDeclaredConstructor(types), members);
        } catch (NoSuchMethodException e) {
            throw new LinkageError("a record has a canonical constructor", e);
        }
    }
}
