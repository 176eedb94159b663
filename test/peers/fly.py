"""Flies `sortie sim` with pymavlink, and prints what pymavlink made of it as JSON.

Usage: fly.py CONNECTION DOWN [PASSPHRASE]
"""

import hashlib
import json
import os
import sys

os.environ["MAVLINK20"] = "1"
from pymavlink import mavutil

connection, down, *passphrase = sys.argv[1:]
link = mavutil.mavlink_connection(connection, dialect="ardupilotmega")
if passphrase:
    link.setup_signing(hashlib.sha256(passphrase[0].encode()).digest())
mavlink = mavutil.mavlink


def receive(kind, test=lambda message: True):
    while True:
        message = link.recv_match(blocking=True, timeout=20)
        if message is None:
            sys.exit(f"No {kind} came.")
        if message.get_type() == "HEARTBEAT":
            beat()
        if message.get_type() == kind and test(message):
            return message


def beat():
    link.mav.heartbeat_send(mavlink.MAV_TYPE_GCS, mavlink.MAV_AUTOPILOT_INVALID, 0, 0, 0)


def command(number, *params):
    link.mav.command_long_send(1, 1, number, 0, *params, *[0] * (7 - len(params)))
    return receive("COMMAND_ACK", lambda ack: ack.command == number).result


beat()
receive("HEARTBEAT")
link.param_fetch_all()
receive("PARAM_VALUE", lambda value: value.param_index == value.param_count - 1)
link.mav.request_data_stream_send(1, 1, mavlink.MAV_DATA_STREAM_ALL, 10, 1)
link.set_mode("GUIDED")
results = [command(mavlink.MAV_CMD_COMPONENT_ARM_DISARM, 1)]
down = float(down)
if down < 0:
    results.append(command(mavlink.MAV_CMD_NAV_TAKEOFF, 0, 0, 0, 0, 0, 0, -down))
    receive("GLOBAL_POSITION_INT", lambda fix: fix.relative_alt > -900 * down)

while True:
    link.mav.set_position_target_local_ned_send(
        0, 1, 1, mavlink.MAV_FRAME_LOCAL_NED, 0b110111111000, 4, 3, down, 0, 0, 0, 0, 0, 0, 0, 0
    )
    at = receive("LOCAL_POSITION_NED")
    if abs(at.x - 4) + abs(at.y - 3) + abs(at.z - down) < 0.4:
        break

receive("HEARTBEAT")
print(
    json.dumps(
        {
            "results": results,
            "mode": link.flightmode,
            "armed": bool(link.motors_armed()),
            "heeded": link.params["MAV_GCS_SYSID"],
            "lost": link.mav_loss,
            "errors": link.mav.total_receive_errors + link.mav.signing.badsig_count,
            "signed": link.mav.signing.goodsig_count > 0,
        }
    )
)
