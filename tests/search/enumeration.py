"""The plain way: put every design through the ordinary check."""

from itertools import product

from cfttui.members.column.check import check_designs
from cfttui.model.bars import Bars
from cfttui.model.design import Design


def tube_designs(column, classes, diameters=(), bare=True):
    layouts = [None] * bare
    for size in diameters:
        layouts += [Bars(count=n, diameter_mm=size) for n in range(4, 17, 2)]
        layouts += [Bars(along_b=b, along_h=h, diameter_mm=size) for b, h in product(range(2, 6), repeat=2)]
    sections = {way for tube in column.products.tubes for way in (tube, tube.turned())}
    return [
        Design(section, float(fck), bars)
        for section, fck, bars in product(sorted(sections, key=str), classes, layouts)
        if (bars is None or bool(bars.count) == section.circular)
        and min(section.h, section.b) - 2 * section.t >= (160 if bars else 100) - 1e-6
    ]


def passing(column, designs, rates):
    results = check_designs(column, designs, rates, advised=False)
    well_detailed = (r for r in results if all(check.ok for check in r.checks))
    return [r for r in well_detailed if r.utilization <= column.search.max_utilization + 1e-9]


def best_by_product(results, objective="cost"):
    best = {}
    for result in sorted(results, key=lambda result: (round(result.measure(objective), 9), result.cost)):
        best.setdefault(result.column.design.product, result)
    return list(best.values())
