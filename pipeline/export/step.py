"""The sink as one exact solid. Needs the optional `step` extra."""

from pathlib import Path
from typing import Any

from OCP.BOPAlgo import BOPAlgo_BOP, BOPAlgo_FUSE, BOPAlgo_GlueShift
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.gp import gp_Pnt
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message, Message_Fail
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer

from pipeline.errors import StepError
from pipeline.export.profile import boxes
from solvers.shapes.plate_fins.geometry import PlateFins


def write_step(path: Path, geometry: PlateFins) -> None:
    # The writer would print its statistics on the terminal.
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Fail)
    writer = STEPControl_Writer()
    writer.Transfer(_solid(geometry), STEPControl_AsIs)
    if writer.Write(str(path)) != IFSelect_RetDone:
        raise StepError(f"The STEP file cannot be written in {path.parent}. Is the disk full?")


def _solid(geometry: PlateFins) -> Any:
    base, *fins = (
        BRepPrimAPI_MakeBox(gp_Pnt(*low), gp_Pnt(*high)).Shape()
        for low, high in boxes(geometry).transpose(0, 2, 1).tolist()
    )
    if not fins:
        return base
    union = BOPAlgo_BOP()
    union.SetOperation(BOPAlgo_FUSE)
    union.SetGlue(BOPAlgo_GlueShift)  # the boxes only touch, so no faces need be intersected
    union.AddArgument(base)
    for fin in fins:
        union.AddTool(fin)
    union.Perform()
    seamless = ShapeUpgrade_UnifySameDomain(union.Shape())
    seamless.Build()
    return TopExp_Explorer(seamless.Shape(), TopAbs_SOLID).Current()
