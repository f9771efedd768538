"""The table of the kinds of member, and the short ways to ask any member for its result, its job or its page."""

from collections.abc import Sequence
from typing import cast

from cfttui.members.beam.kind import BEAM
from cfttui.members.column.kind import COLUMN
from cfttui.members.frame.kind import FRAME
from cfttui.members.kind import Job, MemberKind
from cfttui.members.page import MemberPage
from cfttui.members.result import Optimum, Result
from cfttui.model.member import AnyDesign, Member
from cfttui.model.prices import Rates
from cfttui.model.project import Project
from cfttui.pages.locale import Locale
from cfttui.search.problem import Progress

AnyKind = MemberKind[Member, AnyDesign, Result]
AnyJob = Job[Member, AnyDesign, Result]

# The cast holds because a kind is only ever found from a member, and so is given only its own.
KINDS = {kind.name: kind for kind in cast("list[AnyKind]", [COLUMN, BEAM, FRAME])}


def kind_of(member: Member) -> AnyKind:
    return KINDS[member.kind]


def check(member: Member, rates: Rates) -> Result:
    return kind_of(member).check(member, rates)


def check_project(project: Project) -> list[Result]:
    return [check(member, project.rates) for member in project.members]


def job_for(group: Sequence[Member], rates: Rates, method: str | None = None) -> AnyJob:
    return kind_of(group[0]).job(group, rates, method)


def optimize_alone(member: Member, rates: Rates, progress: Progress) -> Optimum[Result]:
    """Whatever group it is in."""
    job = job_for([member], rates)
    return job.optima(job.run(progress))[0]


def page_of(result: Result, project: Project, language: str = "en") -> MemberPage[Result]:
    return KINDS[result.kind].page(result, Locale(language, project.units), project.rates.prices.currency)
