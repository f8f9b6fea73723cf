package dev.vkimgfuzz.harness.internal.calls;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A struct or union, or a command, whose parameters count as members of eight bytes each. */
public final class Type {
    private static final int FIRST_MEMBER = 5;

    private final int id;
    private final String name;
    private final boolean isCommand;
    private final int size;
    private final @Nullable Num sType;
    private final boolean hasResult;
    private final String origin;
    private final List<String> aliases;
    private final Member[] members;
    private final Map<String, Member> byName = new HashMap<>();

    Type(int id, List<String> row) {
        this.id = id;
        name = row.get(0);
        isCommand = row.get(1).equals("command");
        members = new Member[row.size() - FIRST_MEMBER];
        for (int i = 0; i < members.length; i++) {
            Member member = Member.parse(i, row.get(FIRST_MEMBER + i));
            members[i] = member;
            // Plans name members by literals, which then match without a comparison of their letters.
            byName.put(member.name().intern(), member);
        }
        List<String> third = List.of(row.get(3).split(" ", -1));
        List<String> fourth =
                row.get(4).equals("-") ? List.of() : List.of(row.get(4).split(" ", -1));
        size = isCommand ? Long.BYTES * members.length : Integer.parseInt(third.get(0));
        sType = isCommand || fourth.isEmpty() ? null : Num.named(Long.parseLong(fourth.get(1)), () -> fourth.get(0));
        hasResult = isCommand && third.get(0).equals("VkResult");
        origin = isCommand ? third.get(1) : "";
        aliases = isCommand ? fourth : List.of();
    }

    /** Equal in all processes of one build. */
    public int id() {
        return id;
    }

    public String name() {
        return name;
    }

    public boolean isCommand() {
        return isCommand;
    }

    public int size() {
        return size;
    }

    public @Nullable Num sType() {
        return sType;
    }

    /** Whether this command returns a VkResult. */
    public boolean hasResult() {
        return hasResult;
    }

    /** Whether Vulkan 1.1 has this command, so that every loader exports it. */
    public boolean isExported() {
        return isCoreIn(1);
    }

    /** Whether Vulkan 1.{@code minorVersion} has this command. */
    public boolean isCoreIn(int minorVersion) {
        return origin.startsWith("1.") && Integer.parseInt(origin.substring(2)) <= minorVersion;
    }

    /** The names that this command had in extensions. */
    public List<String> aliases() {
        return aliases;
    }

    public List<Member> members() {
        return List.of(members);
    }

    public int memberCount() {
        return members.length;
    }

    /** For a command that creates something, the parameter that receives the handle. */
    public Member last() {
        return members[members.length - 1];
    }

    /** The command that destroys what this one creates; empty if that goes with its pool. */
    public Optional<Type> destroyer() {
        String command = name.equals("vkAllocateMemory")
                ? "vkFreeMemory"
                : "vkDestroy" + last().type().substring("Vk".length());
        return Registry.hasType(command) ? Optional.of(Registry.type(command)) : Optional.empty();
    }

    public boolean has(String member) {
        return byName.containsKey(member);
    }

    public Member member(int index) {
        return members[index];
    }

    public Member member(String member) {
        Member found = byName.get(member);
        if (found == null) {
            throw new IllegalArgumentException(name + " has no " + member);
        }
        return found;
    }
}
