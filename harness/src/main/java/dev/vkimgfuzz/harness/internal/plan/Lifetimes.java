package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.View;

/** The lifetime check. It creates and destroys further objects like those that a case has created. */
final class Lifetimes {
    /** No more allocations of one call are made to fail. */
    private static final int MOST_FAILURES = 64;

    /** The repetitions between two looks at the heap. */
    private static final int ROUND = 32;

    /** The least that malloc takes for one allocation. */
    private static final int LEAST_LEAK = 16;

    // The heap is the whole process's, so another thread may hide a round's growth or fake it. A glance rules out most
    // cases. Nothing but a leak grows in nearly all of many short rounds: a cache would be full before the last ones.
    private static final int GLANCE_ROUNDS = 3;
    private static final int GLANCE_FLAT = 1;
    private static final int ROUNDS = 512;
    private static final int MOST_FLAT = 32;

    /** So much growth needs no further proof. */
    private static final long MOST_GROWTH = 256L << 20;

    private final Case subject;
    private final Scene scene;
    private final Asker asker;
    private final HostMemory host;

    /** {@code scene} has all images and views of {@code subject}. */
    Lifetimes(Case subject, Scene scene) {
        this.subject = subject;
        this.scene = scene;
        asker = scene.device.asker;
        host = scene.machine.hostMemory();
    }

    void image(Judge judge, int index) {
        allocations(
                judge, ImageQueries.creation(CreateInfos.image(subject.images().get(index))));
    }

    void view(Judge judge, int index) {
        View view = subject.views().get(index);
        allocations(judge, CreateInfos.viewCreation(scene.machine, view, scene.image(view.image())));
    }

    /** Makes the call with an allocator, and then again for each of its allocations, which fails. */
    private void allocations(Judge judge, Struct call) {
        String name = call.type().name();
        Num whole = balanced(judge, call, Num.ZERO, name, name + " with an allocator");
        Num count = asker.let("allocations", whole.eq(0).choose(host.asked().min(Num.of(MOST_FAILURES)), Num.ZERO));
        asker.repeat(Num.of(1), count.offsetBy(Num.of(1)), nth -> {
            String what = name + ", whose allocation " + nth + " failed,";
            Num result = balanced(judge, call, nth, name + " with a failed allocation", what);
            judge.report(
                    result.ne(0).and(result.ne(Registry.constant("VK_ERROR_OUT_OF_HOST_MEMORY"))),
                    () -> Disagreement.of(
                                    Claim.WRONG_ALLOCATION_ERROR, "%s returned VkResult %s", what, result.signed())
                            .signed(name));
        });
    }

    private Num balanced(Judge judge, Struct call, Num failing, String signature, String what) {
        Num result = asker.tryCreate("again", call.set("pAllocator", host.allocator(failing)), handle -> {});
        Num kept = host.kept();
        Num asked = host.asked();
        Num foreign = host.foreignFrees();
        judge.report(
                kept.ne(0),
                () -> Disagreement.of(
                                Claim.ALLOCATION_LEAKED,
                                "%s returned VkResult %s, and with no object left the driver keeps %s of %s allocations",
                                what,
                                result.signed(),
                                kept,
                                asked)
                        .signed(signature));
        judge.report(
                foreign.ne(0),
                () -> Disagreement.of(
                                Claim.FOREIGN_FREE,
                                "%s returned VkResult %s, and the allocator got back %s pointers that it had not handed out, or had got back before",
                                what,
                                result.signed(),
                                foreign)
                        .signed(signature));
        return result;
    }

    /** Looks for a leak that no allocator sees. {@code progress} is run in each round. */
    void heap(Judge judge, Runnable progress) {
        Num start = host.heapBytes();
        asker.when(flatRounds(GLANCE_ROUNDS, start, progress).gt(GLANCE_FLAT).not(), () -> {
            Num flat = flatRounds(ROUNDS, start, progress);
            Num grown = host.heapBytes().max(start).minus(start);
            judge.report(
                    flat.gt(MOST_FLAT).not(),
                    () -> Disagreement.of(
                            Claim.HEAP_GROWS,
                            "the heap grew by %s bytes, and nearly every time, while these objects were created and destroyed up to %s times",
                            grown,
                            ROUND * (GLANCE_ROUNDS + ROUNDS)));
        });
    }

    /** In how many of so many rounds the heap did not grow. */
    private Num flatRounds(int rounds, Num start, Runnable progress) {
        return asker.count(
                "flat",
                tick -> asker.repeat(Num.ZERO, Num.of(rounds), round -> {
                    progress.run();
                    Num before = host.heapBytes();
                    asker.when(before.lt(start.offsetBy(Num.of(MOST_GROWTH))), () -> {
                        Num made = asker.count(
                                "made", created -> asker.repeat(Num.ZERO, Num.of(ROUND), turn -> createAll(created)));
                        asker.when(
                                made.eq(0).or(host.heapBytes().lt(before.offsetBy(Num.of(ROUND * LEAST_LEAK)))), tick);
                    });
                }));
    }

    private void createAll(Runnable created) {
        for (int i = 0; i < subject.images().size(); i++) {
            int index = i;
            asker.tryCreate(
                    "again",
                    ImageQueries.creation(CreateInfos.image(subject.images().get(i))),
                    image -> {
                        created.run();
                        if (scene.images.get(index).lendMemory(image)) {
                            createViews(index, image, created);
                        }
                    });
        }
    }

    private void createViews(int index, Num image, Runnable created) {
        for (View view : subject.views()) {
            if (view.image() == index) {
                asker.tryCreate("again", CreateInfos.viewCreation(scene.machine, view, image), handle -> created.run());
            }
        }
    }
}
