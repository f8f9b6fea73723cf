package dev.vkimgfuzz.oracles.internal.rules;

/** Hears of each rule whose condition applied, once for each image, view or region that it applied to. */
public interface RuleObserver {
    RuleObserver NONE = new RuleObserver() {
        @Override
        public void met(int ruleId) {}

        @Override
        public void broken(int ruleId) {}
    };

    void met(int ruleId);

    void broken(int ruleId);
}
