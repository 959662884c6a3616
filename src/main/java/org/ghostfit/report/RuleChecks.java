package org.ghostfit.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostfit.mesh.Pieces;
import org.ghostfit.model.Hosts;
import org.ghostfit.model.IdealMakespan;
import org.ghostfit.model.Load;
import org.ghostfit.model.Objective;
import org.ghostfit.model.Problem;
import org.ghostfit.model.Rules;
import org.ghostfit.model.Score;

/** Whether a partition keeps each rule that is in force, judged on its recount. */
public final class RuleChecks {
    private final Map<String, Boolean> holds = new LinkedHashMap<>();
    private final List<String> broken = new ArrayList<>();
    private final List<String> missedBalance = new ArrayList<>();

    RuleChecks(Problem problem, Score score, double imbalance) {
        Rules rules = problem.rules();
        if (problem.parts().limited()) {
            long[] capacity = problem.parts().capacity();
            holds.put(
                    "capacity",
                    IntStream.range(0, capacity.length).allMatch(part -> score.memory()[part] <= capacity[part]));
        }
        problem.parts()
                .hosts()
                .filter(Hosts::limited)
                .ifPresent(hosts -> holds.put("hostCapacity", hosts.overfill(score.memory()) == 0));
        rules.together()
                .map(groups -> groups.split(score.lists().owner()))
                .ifPresent(split -> judge(
                        "together",
                        split == 0,
                        broken,
                        "--together: " + split + " of the groups lie in several parts"));
        if (rules.fixed().isPresent()) {
            long misplaced = rules.misplaced(score.lists().owner());
            judge("fixed", misplaced == 0, broken, "--fixed: " + misplaced + " of the cells are not in their part");
        }
        long[] speed = problem.parts().speeds().speed();
        if (problem.parts().speeds().working().length < speed.length) {
            long idle = IntStream.range(0, speed.length)
                    .filter(part -> speed[part] == 0)
                    .mapToLong(part -> score.cells()[part])
                    .sum();
            judge("speeds", idle == 0, broken, "--speeds: " + idle + " of the cells are in a part of speed 0");
        }
        if (rules.connected()) {
            judge(
                    "connected",
                    score.surplusPieces() == 0,
                    broken,
                    "--connected: the parts have " + score.surplusPieces() + " pieces too many");
        }
        if (problem.objective() != Objective.MAKESPAN) {
            judge(
                    "balance",
                    score.makespan() <= problem.stretchMakespan(IdealMakespan.of(problem), imbalance),
                    missedBalance,
                    "the makespan is not within --imbalance of the ideal");
        }
        for (int i = 0; i < rules.loads().size(); i++) {
            Load load = rules.loads().get(i);
            double excess = load.excess(score.loads()[i]);
            judge(
                    "balance." + load.name(),
                    excess == 0,
                    missedBalance,
                    "the load " + load.name() + " is not within --imbalance: a part is "
                            + BarChart.tenths(Math.ceil(1000 * excess) / 10) + "% over its limit");
        }
    }

    private void judge(String rule, boolean kept, List<String> faults, String fault) {
        holds.put(rule, kept);
        if (!kept) {
            faults.add(fault);
        }
    }

    /** What {@code --connected} means on this input, if that is not one piece for each part. */
    public static Optional<String> piecesWarning(Problem problem) {
        int pieces =
                problem.rules().connected() ? Pieces.count(problem.topology().faces()) : 1;
        return pieces == 1
                ? Optional.empty()
                : Optional.of(
                        "the input is in " + pieces + " pieces, so a connected part is one piece within each of those");
    }

    /** In words, the rules whose breach makes a partition useless; the capacities aside. */
    public List<String> broken() {
        return broken;
    }

    public List<String> missedBalance() {
        return missedBalance;
    }

    Json json() {
        Json json = new Json();
        holds.forEach(json::put);
        return json;
    }

    /** Empty where there is no rule beyond the capacities or the balance of the time. */
    Optional<String> words() {
        if (Set.of("capacity", "hostCapacity", "balance").containsAll(holds.keySet())) {
            return Optional.empty();
        }
        return Optional.of(holds.entrySet().stream()
                .map(rule -> rule.getKey() + (rule.getValue() ? " holds" : " DOES NOT HOLD"))
                .collect(Collectors.joining(", ")));
    }
}
