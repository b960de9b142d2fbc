"""The sink as one exact solid. Needs the optional `step` extra."""

from pathlib import Path
from typing import Any

from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message, Message_Fail
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

from pipeline.errors import StepError


def write_step(path: Path, solid: Any) -> None:
    # The writer would print its statistics on the terminal.
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Fail)
    writer = STEPControl_Writer()
    writer.Transfer(solid, STEPControl_AsIs)
    if writer.Write(str(path)) != IFSelect_RetDone:
        raise StepError(f"The STEP file cannot be written in {path.parent}. Is the disk full?")
