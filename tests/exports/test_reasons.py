"""What the site reads from the proofs that `fair` writes is true of their lotteries."""

import random
from collections import Counter

from certify import fair
from certify.exports.site.reasons import reasons
from certify.exports.site.roll import Roll
from tests.exports.fair_samples import applications


def lottery_for(seed):
    rng = random.Random(seed)
    quotas = {name: rng.randint(2, 5) for name in "abcd"}
    wishes = {
        str(n): [{v: size} for v in rng.sample([*quotas], rng.randint(1, 2))]
        for n, size in enumerate(rng.choices([1, 2, 3], k=10))
    }
    instance, people = applications(quotas, wishes)
    return fair(instance, people=people)


def test_every_loser_gets_a_true_reason():
    seen = Counter()
    for certificate in map(lottery_for, range(25)):
        instance, roll = certificate.instance, Roll(certificate)
        chance = {standing.person: standing.chance for standing in roll.standings}
        why = reasons(certificate, roll.people, roll.own_vertex, roll.private)
        assert certificate.report.fair_ratio == 1
        for person, (bottleneck, earlier) in why.items():
            edges = [instance.edges[e] for e in roll.people[person] if e not in instance.clipped]
            asked = {vertex for edge in edges for vertex in edge.demands} & {*roll.quotas}
            assert person in bottleneck.people
            assert {chance[other] for other in bottleneck.people} == {chance[person]}
            if chance[person] < 1:
                assert earlier <= asked <= earlier | bottleneck.vertices
            for vertex in earlier:
                rivals = (p for p in why if vertex in why[p].bottleneck.vertices)
                assert min(chance[rival] for rival in rivals) <= chance[person]
            for vertex in () if bottleneck.whole else bottleneck.vertices:
                for _, solution in certificate.lottery:
                    load = sum(instance.edges[name].demands.get(vertex, 0) for name in solution)
                    assert load == instance.vertices[vertex]
                seen["full"] += 1
            seen.update(whole=bottleneck.whole, earlier=len(earlier))
    assert min(seen["full"], seen["whole"], seen["earlier"]) > 10
