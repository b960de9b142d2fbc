"""The sink as one exact solid. Needs the optional `step` extra."""

from pathlib import Path

from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Pnt, gp_Vec
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message, Message_Fail
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

from pipeline.errors import StepError
from pipeline.export.profile import mm, outline
from solvers.heatsink.shape import Geometry


def write_step(path: Path, geometry: Geometry) -> None:
    polygon = BRepBuilderAPI_MakePolygon()
    for across, up in outline(geometry):
        polygon.Add(gp_Pnt(0, across, up))
    polygon.Close()
    face = BRepBuilderAPI_MakeFace(polygon.Wire(), True).Face()
    solid = BRepPrimAPI_MakePrism(face, gp_Vec(mm(geometry.length), 0, 0)).Shape()

    # The writer would print its statistics on the terminal.
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Fail)
    writer = STEPControl_Writer()
    writer.Transfer(solid, STEPControl_AsIs)
    if writer.Write(str(path)) != IFSelect_RetDone:
        raise StepError(f"The STEP file cannot be written in {path.parent}. Is the disk full?")
