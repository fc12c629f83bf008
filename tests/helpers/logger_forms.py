"""One synthetic record, written as each make of logger writes it."""

from datetime import datetime, timedelta

import numpy as np

# Day, month and year could each be either of the others.
TIMES = [datetime(2011, 6, 5, 9, 30) + timedelta(minutes=30 * step) for step in range(100)]
MINUTES = [1440 * time.toordinal() + 60 * time.hour + time.minute for time in TIMES]
VALUES = np.round([3 + 8 * np.sin(np.arange(100) / 7.64), 4 + 2 * np.sin(np.arange(100) / 7.64 - 1)], 3)
SERIAL = "(LGR S/N: 1, SEN S/N: 2)"


def rows(pattern, values=VALUES, times=TIMES):
    return "".join(
        pattern.format(n=n, t=t, a=a, b=b, half=t.hour >= 12).replace("True", "{pm}").replace("False", "{am}") + "\n"
        for n, (t, a, b) in enumerate(zip(times, *values.tolist()), 1)
    )


def hobo(time_name, unit, stamp, values=VALUES, **halves):
    names = ["#", f"{time_name}, GMT+02:00", f"Temp., {unit} {SERIAL}", f"RH, % {SERIAL}", f"Temp., {unit} {SERIAL}"]
    names += [f"TauPkt, {unit} {SERIAL}", f"Host Connected {SERIAL}"]
    body = rows("{n}," + stamp + ",{a},55.5,{b},1.5,", values).format(**halves)
    return '"Plot Title: 12"\n"' + '","'.join(names) + '"\n' + body + "101,12/12/12 11:07:43,,,,,Logged\n"


PLAIN = "time,a,b\n" + rows("{t},{a},{b}")
FORMS = {
    "hobo": hobo("Date Time", "°C", "{t:%m/%d/%y %I:%M:%S} {half}", am="AM", pm="PM"),
    "hobo fahrenheit": hobo("Date Time", "°F", "{t:%d/%m/%y %H:%M}", VALUES * 1.8 + 32),
    "hobo garbled fahrenheit": hobo("Date Time", "¡ãF", "{t:%y.%m.%d %H:%M}", VALUES * 1.8 + 32),
    "hobo spanish": hobo("Fecha Tiempo", "°C", "{t:%m/%d/%y %I:%M:%S} {half}", am="a. m.", pm="p. m."),
    "hobo czech": hobo("Date Time", "°C", "{t:%m.%d.%y %I:%M:%S} {half}", am="dop.", pm="odp."),
    "hobo portuguese": hobo("Data Hora", "°C", "{t:%d/%m/%y %Hh%Mmin%Ss}"),
    "hobo chinese": hobo("日期 时间", "°C", "{t:%m/%d/%y} {half}{t:%I}时{t:%M}分00秒", am="上午", pm="下午"),
    "hobo with tabs": f"#\tDatum\tZeit, GMT+01:00\tTemp., °C {SERIAL}\tTemp., °C {SERIAL}\n"
    + rows("{n}\t{t:%d/%m/%Y}\t{t:%H:%M}\t{a}\t{b}").replace(".", ","),
    "tomst": rows("{n};{t:%d/%m/%Y %H:%M:%S};4;{a};{b};-200;1257;202;0;").replace(".", ",").replace(" 00:00:00", ""),
    "tinytag": ",Time,1,2,3\nS/N,,612345,612345,612345\nType,,TGP,TGP,TGP\nProperty,,Temperature,Temperature,Humidity\n"
    + rows("{n},{t:%d %b %Y %H:%M},{a} °C,{b} °C,81.2 %RH"),
    "toa5": '"TOA5","Pit","CR1000","1"\n"TIMESTAMP","RECORD","BattV","PTemp_C","T107(1)","T107(2)","VW"\n'
    '"TS","RN","Volts","Deg C","Deg F","Deg F",""\n"","","Min","Smp","Avg","Avg","Avg"\n'
    + rows('"{t}",{n},12.6,20.1,{a},{b},"NAN"', VALUES * 1.8 + 32),
    "plain": PLAIN,
    "time first": "Time,a,b\n" + rows("{t:%H:%M:%S %d/%b/%Y},{a},{b}"),
    "time first with a half": "Time;a;b\n" + rows("{t:%I:%M %p, %m/%d/%y};{a};{b}"),
    "time first with points": "Zeit;a;b\n" + rows("{t:%H.%M %d.%m.%Y};{a};{b}"),
    "time column first": "Heure,Date,a,b\n" + rows("{t:%H:%M,%d/%m/%Y},{a},{b}"),
    "date, hour, minute": "Fecha;Hora;Minuto;a;b\n" + rows("{t:%d/%m/%y;%-H;%-M};{a};{b}"),
    "date and hhmm": "Date,Time (UTC),a,b\n" + rows("{t:%Y%m%d,%-H%M},{a},{b}"),
    "date and hh.mm": "Datum;Uhrzeit;a;b\n" + rows("{t:%d.%m.%Y;%H.%M};{a};{b}"),
    "decimal hours": "date,hour,a,b\n" + rows("{t:%Y-%m-%d 00:00,%-H.%M},{a},{b}").replace(".30,", ".5,"),
    "five parts": "Site 4\nYear,Month,Day,Hour,Minute,a,b\n" + rows("{t:%Y,%-m,%-d,%-H,%-M},{a},{b}"),
    "six parts": "YY MM DD hh mm ss a b\n" + rows("{t:%y %m %d %H %M %S} {a} {b}"),
    "parts in german": "Tag;Monat;Jahr;Stunde;Min;a;b\n" + rows("{t:%d;%b;%Y;%H;%M};{a};{b}").replace(".", ","),
    "parts and a clock": "year,month,day,time,a,b\n" + rows("{t:%Y,%m,%d,%H:%M},{a},{b}"),
    "parts after the readings": "a,b,year,month,day,hour,min\n" + rows("{a},{b},{t:%Y,%m,%d,%H,%M}"),
    "parts without names": rows("{t:%Y\t%m\t%d\t%H\t%M}\t{a}\t{b}"),
    "parts in finnish": "pv;kk;vuosi;tunti;minuutti;a;b\n" + rows("{t:%d;%m;%Y;%H;%M};{a};{b}"),
    "day of the year": rows("101,{t:%Y,%j,%-H%M},{a},{b}"),
    "commas for both": PLAIN.replace(".", ","),
    "commas for both without names": rows("{t},{a:.3f},{b:.3f}").replace(".", ","),
    "commas for both before events": '#,Date Time,"Temp, °C","RH, %","Temp, °C",Stopped,End Of File,Host,Coupler\n'
    + rows("{n},{t},{a:.3f},55.25,{b:.3f},,,,").replace(".", ",")
    + "101,2011-06-07 11:07:43,,,,Logged,,,\n",
    "hourly means": "time,T °C 1hr,T °C 1 hr\n" + rows("{t},{a},{b}"),
    "a flag": rows("{n};plot;{t};{a};{b};;0"),
    "a named flag": "time,Temp 1,Temp 1 flag,Temp 2,Temp_2_QC\n" + rows("{t},{a},0,{b},1"),
    "tinytag without units": ",Time,1,2,3\nType,,Plus °C/%RH,Plus °C/%RH,Temp/RH\n"
    "Property,,Temperature,Humidity,Temperature\n" + rows("{n},{t},{a},81.2,{b}"),
    "tinytag in german": ",Zeit,1,2,3\nTyp,,-25 bis 85 °C,-25 bis 85 °C,-25 bis 85 °C\n"
    + rows("{n},{t},{a} °C,81.2 %rF,{b} °C"),
    "depths as names": "Start,2011-06-05 09:00\nwhen,0,0.1\n" + rows("{t:%Y-%m-%dT%H:%M}+01:00,{a},{b}"),
    "newest first": "".join(reversed(rows("{t:%d/%m/%y %H:%M},{a},{b}").splitlines(True))),
    "spaces": "time a b\n" + rows("{t} {a} {b}"),
    "java": "time;a;b\n" + rows("{t:%a %b %d %H:%M:%S} CEST {t:%Y};{a};{b}"),
    "lettered probes": "time,Probe E,Probe F\n" + rows("{t},{a},{b}"),
    "kelvin": "time,a,b\n" + rows("{t},{a},{b}", VALUES + 273.15),
    "two downloads that overlap": PLAIN + "time,a,b\n" + "".join(PLAIN.splitlines(True)[60:]),
    "day numbers": "Date,a,b\n"
    + rows("{t:.5f},{a},{b}", times=[type("Day", (float,), {"hour": 0})(40699 + (19 + n) / 48) for n in range(100)]),
}
