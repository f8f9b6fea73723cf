package dev.vkimgfuzz.oracles.internal.formula;

/** A condition: true, false, or a formula in C like that of a {@link Num}. */
public final class Cond {
    public static final Cond TRUE = new Cond("true", "false", "");
    public static final Cond FALSE = new Cond("false", "true", "");

    private final String code;
    private final String opposite;

    /** The operator between its parts; empty if it has none. */
    private final String joint;

    private Cond(String code, String opposite, String joint) {
        this.code = code;
        this.opposite = opposite;
        this.joint = joint;
    }

    public static Cond of(boolean holds) {
        return holds ? TRUE : FALSE;
    }

    public static Cond formula(String code) {
        return relation(code, "!" + enclosed(code));
    }

    static Cond relation(String code, String opposite) {
        return new Cond(code, opposite, "");
    }

    /** Whether it is known to hold. A formula is neither true nor false. */
    public boolean isTrue() {
        return equals(TRUE);
    }

    public boolean isFalse() {
        return equals(FALSE);
    }

    public Cond not() {
        return isTrue() ? FALSE : isFalse() ? TRUE : relation(opposite, joint.isEmpty() ? code : "(" + code + ")");
    }

    public Cond and(Cond other) {
        return isFalse() || other.isTrue() ? this : isTrue() || other.isFalse() ? other : join(" && ", other);
    }

    public Cond and(boolean other) {
        return other ? this : FALSE;
    }

    public Cond or(Cond other) {
        return isTrue() || other.isFalse() ? this : isFalse() || other.isTrue() ? other : join(" || ", other);
    }

    public Num choose(Num then, Num otherwise) {
        if (isTrue() || isFalse()) {
            return isTrue() ? then : otherwise;
        }
        return then.code().equals(otherwise.code())
                ? then
                : Num.formula(code + " ? " + then.operand() + " : " + otherwise.operand());
    }

    /** This condition in C. */
    public String code() {
        return code;
    }

    private Cond join(String operator, Cond other) {
        String both = within(operator) + operator + other.within(operator);
        return new Cond(both, "!(" + both + ")", operator);
    }

    private String within(String operator) {
        return joint.isEmpty() || joint.equals(operator) ? code : "(" + code + ")";
    }

    /** {@code code} in brackets, if it has an operator outside any. */
    static String enclosed(String code) {
        int depth = 0;
        for (int i = 0; i < code.length(); i++) {
            char c = code.charAt(i);
            depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
            if (c == ' ' && depth == 0) {
                return "(" + code + ")";
            }
        }
        return code;
    }
}
