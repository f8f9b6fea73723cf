package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.harness.internal.campaign.Engine;
import dev.vkimgfuzz.harness.internal.campaign.RandomEngine;
import dev.vkimgfuzz.harness.internal.campaign.Totals;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The same generated cases, once in the product and once as an exported C suite. Rates are cases a second. */
record SuiteRace(double product, double suite) {
    static SuiteRace on(String driver, int cases) throws IOException {
        Setup setup = TimedRun.on(driver);
        Path corpus = Temporary.folder();
        Path source = Temporary.folder().resolve("suite");
        Request.Configure stream = new Request.Configure(
                new CaseStream(1, Focus.everything().withInvalidPercent(0), Check.ofDrivers()),
                List.of(),
                false,
                Budget.WRITTEN_TEXELS);
        double product;
        try (Session session = new Session(setup, new Stop())) {
            session.configure(stream);
            List<Case> all = session.ask(new Request.Recall(0, cases, true), Reply.Recalled.class)
                    .cases();
            for (int i = 0; i < all.size(); i++) {
                CaseFiles.write(corpus.resolve("case-" + i + ".json"), all.get(i));
            }
            long start = System.nanoTime();
            Totals totals = new Totals(start);
            for (Engine engine = new RandomEngine(cases); engine.hasMore(); ) {
                engine.round(List.of(session), totals, new Stop(), failure -> {});
            }
            product = totals.counts().executed() * 1e9 / (System.nanoTime() - start);
        }
        Cli.run("export", corpus, "--suite", "--driver", driver, "--out", source)
                .expect(0);
        Cli.exec(Map.of(), "sh", "-c", "cd \"$0\" && cc *.c -o suite -lvulkan -lm", source)
                .expect(0);
        DriverSpec spec = setup.driver();
        Map<String, String> environment = new HashMap<>(spec.environment());
        environment.putAll(Map.of("LD_PRELOAD", String.join(" ", spec.preloads()), "LP_NUM_THREADS", "0"));
        long start = System.nanoTime();
        Cli.Ended ended = Cli.exec(environment, source.resolve("suite"));
        long ran = ended.out()
                .lines()
                .filter(line -> line.matches("\\[ +(OK|FAILED) +] .* ms\\)"))
                .count();
        if (ran == 0) {
            throw new EnvironmentException("the suite ran no case: " + ended.err());
        }
        return new SuiteRace(product, ran * 1e9 / (System.nanoTime() - start));
    }
}
