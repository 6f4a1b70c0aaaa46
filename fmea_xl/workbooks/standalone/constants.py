"""The methods' tables as array constants, so that the LAMBDAs hold no second copy of them."""

from collections.abc import Iterable, Mapping
from functools import cache

from fmea_xl import cells
from fmea_xl.data import load_toml
from fmea_xl.methods import action_priority, defuzzify, erisk, experts, fuzzy, ranks, rpi, weights


@cache
def constants() -> dict[str, str]:
    traits = load_toml("expert_traits")
    found = {
        "NO_WORDS": _array(["?"], ["?"]),
        "MONTHS": _array(sorted(set(load_toml("words")["months"].split()))),
        "FACTORS": _array(cells.RISK_FACTORS + cells.MITIGATION_FACTORS),
        "MITIGATION_WORDS": _words(cells.mitigation_scale().words),
        "RISK_NAMES": _names(weights.RISK_NAMES),
        "ERISK_NAMES": _names(weights.ERISK_NAMES),
        "MITIGATION_NAMES": _names(weights.MITIGATION_NAMES),
        "PRIORITIES": _array(action_priority.TABLE),
        "SEVERITY_BANDS": _array(action_priority.SEVERITY_BANDS),
        "OCCURRENCE_BANDS": _array(action_priority.OCCURRENCE_BANDS),
        "DETECTION_BANDS": _array(action_priority.DETECTION_BANDS),
        "RPI_WEIGHTS": _array(rpi.THREE_FACTOR_WEIGHTS),
        "QMI_WEIGHTS": _array(erisk.QMI_WEIGHTS),
        "SET_NAMES": _array(erisk.WEIGHT_SETS),
        "WEIGHT_SETS": _array(*erisk.WEIGHT_SETS.values()),
        "TIE": f"{ranks.TIE:.9f}",
        "CLASS_LIMITS": _array(ranks.CLASS_LIMITS),
        "CLASS_LABELS": _array(ranks.CLASS_LABELS),
        "SHAPES": _names([name] for name in defuzzify.SHAPES),
        "DEFUZZIFIERS": _names([name] for name in defuzzify.DEFUZZIFIERS),
        "SHIFTS": _array(fuzzy.SHIFTS),
        "BETAS": _array(fuzzy.BETAS),
    }
    for trait in ("education", "position"):
        found[trait.upper()] = _words(experts.trait_words(trait))
    for trait in ("age", "tenure"):
        found |= {f"{trait}_{key}".upper(): _array(traits[trait][key]) for key in ("allowed", "steps")}
    for terms in fuzzy.TERMS:
        tables = [fuzzy.term_parameters(terms, shape)[:, [0, 1, -2, -1]] for shape in defuzzify.SHAPES]
        found[f"TERMS_{terms}"] = ",".join(_array(*table.tolist()) for table in tables)
        found[f"WORDS_{terms}"] = _words(fuzzy.term_words(terms))
    return found


def _array(*rows: Iterable[str | float]) -> str:
    texts = [[f'"{item}"' if isinstance(item, str) else f"{item:.15g}" for item in row] for row in rows]
    return "{" + ";".join(map(",".join, texts)) + "}"


def _words(meanings: Mapping[str, float]) -> str:
    return _array(meanings.keys(), meanings.values())


def _names(names: Iterable[Iterable[str]]) -> str:
    return _words({name.casefold(): place for place, aliases in enumerate(names, 1) for name in aliases})
