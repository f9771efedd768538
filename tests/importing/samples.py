"""Small force tables, and short ways to import them."""

import csv
import io

import pytest
from openpyxl import Workbook

from cfttui.importing.options import ImportOptions
from cfttui.importing.preview import preview_import
from cfttui.model.errors import InputError
from cfttui.storage.project_file import ProjectFile

DEFAULTS = 'format = 1\n\n[defaults]\ncode = "NBR8800:2008"\nfy_MPa = 350\n'

ETABS_HEAD = """\
TABLE:  Element Forces - Columns
Story,Column,Unique Name,Output Case,Case Type,Step Type,Step Number,Station,P,V2,V3,T,M2,M3,Element,Elem Station
,,,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,,m
"""
ETABS = (
    ETABS_HEAD
    + """\
Story2,C1,5,ULS1,Combination,,,0,-910.2,-11.5,4.1,0,7.3,-18.0,5,0
Story2,C1,5,ULS1,Combination,,,1.3,-907.5,-11.5,4.1,0,2.0,-3.05,5,1.3
Story2,C1,5,ULS1,Combination,,,2.6,-904.8,-11.5,4.1,0,-3.4,11.9,5,2.6
Story2,C1,5,Modal,LinModEigen,Mode,1,0,0.02,0,0.04,0,0.03,0,5,0
Story2,C1,5,Dead,LinStatic,,,0,-400,0,0,0,0,-8,5,0
Story2,C1,5,Dead,LinStatic,,,2.6,-396,0,0,0,0,5,5,2.6
Story1,C1,6,ULS1,Combination,,,0,-1820.5,0,0,0,0,0,6,0
Story1,C1,6,ULS1,Combination,,,2.6,-1815,0,0,0,0,0,6,2.6
Story1,C1,6,Dead,LinStatic,,,0,-800,0,0,0,0,0,6,0
Story1,C1,6,Dead,LinStatic,,,2.6,-796,0,0,0,0,0,6,2.6
"""
)
ETABS_LOADS = {
    "Story1/C1": [{"name": "ULS1", "N_kN": 1820.5}],
    "Story2/C1": [
        {"name": "ULS1", "N_kN": 910.2, "Mx_kNm": [-18, 11.9], "My_kNm": [7.3, -3.4], "Vx_kN": 4.1, "Vy_kN": -11.5}
    ],
}
CONNECTIVITY = """\
TABLE:  Column Object Connectivity
Unique Name,Story,ColumnBay,UniquePtI,UniquePtJ,Length,GUID
,,,,,mm,
5,Story2,C1,2,3,3000,a
6,Story1,C1,1,2,3500,b
"""
SAP_HEAD = """\
TABLE:  Element Forces - Frames
Frame,Station,OutputCase,CaseType,StepType,P,V2,V3,T,M2,M3
Text,m,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m
"""
SAP = (
    SAP_HEAD
    + """\
7,0,COMB1,Combination,,-1500.5,10,0,0,0,20.25
7,3,COMB1,Combination,,-1495,10,0,0,0,-9.75
"""
)
STAAD_HEAD = "Beam,L/C,Node,Fx kN,Fy kN,Fz kN,Mx kNm,My kNm,Mz kNm\n"
# In equilibrium on 3 m: 20 + 10 = 10 × 3 and -8 - 4 = -4 × 3. The start node has the higher number.
STAAD = (
    STAAD_HEAD
    + """\
1,101,9,500.5,10,4,0,-8,20
,,2,-495,-10,-4,0,-4,10
,102,9,-60,0,0,0,0,0
,,2,65,0,0,0,0,0
"""
)
STAAD_LOADS = {
    "1": [
        {"name": "101", "N_kN": 500.5, "Mx_kNm": [20, -10], "My_kNm": [-8, 4], "Vx_kN": 4, "Vy_kN": 10},
        {"name": "102", "N_kN": -65},
    ]
}
ROBOT = """\
Barra/Nó/Caso;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)
 4/ 9/ 1;300,00;0,0;0,0;0,0;1,00;0,0
 4/ 10/ 1;298,00;0,0;0,0;0,0;1,00;0,0
 4/ 9/ 3 (C);1250,50;2,00;-15,00;0,0;30,00;4,50
 4/ 10/ 3 (C);1245,00;2,00;-15,00;0,0;-15,00;-1,50
"""
ROBOT_LOADS = {
    "4": [{"name": "3 (C)", "N_kN": 1250.5, "Mx_kNm": [30, -15], "My_kNm": [4.5, -1.5], "Vx_kN": 2, "Vy_kN": -15}]
}
OWN = """\
name,load,N_kN,Mx_kNm,My_kNm,length_m
Pilar Térreo,ULS1,2000.5,132,,4
Pilar Térreo,ULS2,1400,150; -60,20.25,4
P2,ULS1,-80,0,0,3.5
"""
OWN_LOADS = {
    "Pilar Térreo": [
        {"name": "ULS1", "N_kN": 2000.5, "Mx_kNm": 132},
        {"name": "ULS2", "N_kN": 1400, "Mx_kNm": [150, -60], "My_kNm": 20.25},
    ],
    "P2": [{"name": "ULS1", "N_kN": -80}],
}


def sap(*rows):
    """Frame 7, from rows of station, case, case type, step type, P and M3."""
    return SAP_HEAD + "".join(f"7,{at},{case},{kind},{step},{P},0,0,0,0,{M3}\n" for at, case, kind, step, P, M3 in rows)


def workbook(**sheets):
    """From CSV text, with numbers as numbers."""

    def typed(cell):
        try:
            return float(cell)
        except ValueError:
            return cell or None

    book = Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for row in csv.reader(io.StringIO(text)):
            sheet.append([typed(cell) for cell in row])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def preview(folder, table, project=DEFAULTS, **options):
    path = folder / "forces.csv"
    path.write_bytes(table if isinstance(table, bytes) else table.encode())
    opened = ProjectFile(folder / "job.toml", project.encode())
    return preview_import(opened, path, ImportOptions(**{"length_m": 3, **options}))


def given(imported, key="loads"):
    return {block.table["name"]: block.table.get(key) for block in imported.document.blocks}


def refusal(folder, table, project=DEFAULTS, **options):
    with pytest.raises(InputError) as caught:
        preview(folder, table, project, **options)
    return str(caught.value).replace(str(folder), "").replace("\\", "/")


def notes(imported):
    return "\n".join(imported.notes)


def columns_text(imported):
    """Without the table's own checksum."""
    return "".join(block.text for block in imported.document.blocks)
