<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de" sourcelanguage="en">
  <extra-note>Machine-translated by a language model, and not reviewed by a native speaker.</extra-note>
  <context>
    <name>ThermoProspect</name>
    <message>
      <source> inside the mask</source>
      <translation> innerhalb der Maske</translation>
    </message>
    <message>
      <source>({x:g}, {y:g}) is not a longitude and latitude. Check its CRS.</source>
      <translation>({x:g}, {y:g}) ist keine geografische Länge und Breite. Prüfen Sie das KBS.</translation>
    </message>
    <message>
      <source>0.5 to 1 px</source>
      <translation>0.5 bis 1 px</translation>
    </message>
    <message>
      <source>1 to 2 px</source>
      <translation>1 bis 2 px</translation>
    </message>
    <message>
      <source>95 % confidence interval of the slope</source>
      <translation>95-%-Konfidenzintervall der Steigung</translation>
    </message>
    <message>
      <source>A band is called “{name}”, but SENSOR has no such band.</source>
      <translation>Ein Kanal heißt „{name}“, aber SENSOR hat keinen solchen Kanal.</translation>
    </message>
    <message>
      <source>A line needs two points or more. Draw it again.</source>
      <translation>Eine Linie braucht mindestens zwei Punkte. Zeichnen Sie sie neu.</translation>
    </message>
    <message>
      <source>A line passes through any two targets, so its error is unknown. Add a third to check it.</source>
      <translation>Durch zwei Kalibrierflächen verläuft immer eine Gerade, daher ist ihr Fehler unbekannt. Fügen Sie zur Kontrolle eine dritte hinzu.</translation>
    </message>
    <message>
      <source>A lower level gives fewer false alarms.</source>
      <translation>Ein niedrigeres ergibt weniger Fehlalarme.</translation>
    </message>
    <message>
      <source>A mark is a place that differs from the ground around it. Only digging shows what it is. The plan and the table of marks have the accepted and the unsure ones.</source>
      <translation>Ein Merkmal ist eine Stelle, die sich vom Boden ringsum unterscheidet. Was es ist, zeigt nur eine Grabung. Der Plan und die Tabelle der Merkmale enthalten die angenommenen und die unsicheren.</translation>
    </message>
    <message>
      <source>A model with unsaved changes was kept as “{name}”, under Models in the toolbox.</source>
      <translation>Ein Modell mit ungespeicherten Änderungen wurde als „{name}“ aufbewahrt, unter „Modelle“ in der Werkzeugkiste.</translation>
    </message>
    <message>
      <source>A question mark follows the name of a mark that is unsure.</source>
      <translation>Dem Namen eines unsicheren Merkmals folgt ein Fragezeichen.</translation>
    </message>
    <message>
      <source>A shift needs 1 point and a similarity needs 2. The affine model, the spline and the automatic choice need 3. A second-order polynomial needs 6, and a third-order one needs 10. Spread the points out to the corners, because polynomials and the spline are unreliable outside them.</source>
      <translation>Eine Verschiebung braucht 1 Punkt, Helmert 2, Affin, Automatisch und der Spline 3, das Polynom 2. Grades 6 und das 3. Grades 10. Verteilen Sie sie bis in die Ecken: Polynome und der Spline brechen außerhalb der Punkte aus.</translation>
    </message>
    <message>
      <source>A smooth surface was subtracted, and the mean was kept. Any real trend across the site was removed too.</source>
      <translation>Eine glatte Fläche wurde abgezogen und der Mittelwert beibehalten. Echte Trends wurden mit entfernt.</translation>
    </message>
    <message>
      <source>A strip needs at least two lines of two pixels. Check that INPUT is the raw image.</source>
      <translation>Ein Streifen braucht mindestens zwei Scanzeilen mit je zwei Pixeln. Prüfen Sie, ob INPUT das Rohbild ist.</translation>
    </message>
    <message>
      <source>A strong contrast shows from at most (m)</source>
      <translation>Ein starker Kontrast zeigt sich aus höchstens (m)</translation>
    </message>
    <message>
      <source>A thin-plate spline takes at most {limit} points and there are {count}. The automatic model takes any number.</source>
      <translation>Ein Thin-Plate-Spline erlaubt höchstens {limit} Punkte, es sind aber {count}. Das automatische Modell erlaubt beliebig viele.</translation>
    </message>
    <message>
      <source>A value of 1 means that the pixel is as bright as the reference area.</source>
      <translation>1 ist so hell wie die Bezugsfläche.</translation>
    </message>
    <message>
      <source>A verdict must be accepted, rejected or unsure. These words are read as no verdict: {words}.</source>
      <translation>Ein Urteil lautet accepted, rejected oder unsure. Diese Werte gelten nicht als Urteil: {words}.</translation>
    </message>
    <message>
      <source>AIR_TEMPERATURE is {value:g} °C; it must be from -60 to 60 °C.</source>
      <translation>AIR_TEMPERATURE ist {value:g} °C, muss aber zwischen -60 und 60 °C liegen.</translation>
    </message>
    <message>
      <source>ALBEDO_RASTER has no usable value where day and night overlap.</source>
      <translation>ALBEDO_RASTER hat keinen brauchbaren Wert, wo sich Tag und Nacht überlappen.</translation>
    </message>
    <message>
      <source>ALIGN is off.</source>
      <translation>ALIGN ist ausgeschaltet.</translation>
    </message>
    <message>
      <source>ANGLES is “{text}”; give up to {most} bearings in degrees, like 0,45,90,135.</source>
      <translation>ANGLES ist „{text}“; geben Sie bis zu {most} Richtungen in Grad an, etwa 0,45,90,135.</translation>
    </message>
    <message>
      <source>ATI</source>
      <translation>ATI</translation>
    </message>
    <message>
      <source>ATI = (1 − albedo) / (day − night).</source>
      <translation>ATI = (1 − Albedo) / (Tag − Nacht).</translation>
    </message>
    <message>
      <source>ATI depends on the times of the flights and on the weather, so compare values only within one survey. Slopes, shadows and crops change it too. Where the day is hardly warmer than the night, the result is nodata.</source>
      <translation>Die ATI hängt von den Uhrzeiten der Flüge und vom Wetter ab; vergleichen Sie sie daher nur innerhalb einer Prospektion. Auch Hänge, Schatten und Bewuchs verändern sie. Wo der Tag kaum wärmer als die Nacht ist, erhält das Ergebnis den Leerwert.</translation>
    </message>
    <message>
      <source>About {share:.2g} % of {name} is padding or impossible as a temperature, and is treated as nodata.</source>
      <translation>Etwa {share:.2g} % von {name} sind Füllwerte oder als Temperatur unmöglich und werden als Leerwert behandelt.</translation>
    </message>
    <message>
      <source>About {share:.2g} % of {name} is padding or not between {low:g} and {high:g}, and is treated as nodata.</source>
      <translation>Etwa {share:.2g} % von {name} sind Füllwerte oder liegen nicht zwischen {low:g} und {high:g} und werden als Leerwert behandelt.</translation>
    </message>
    <message>
      <source>Accept (A)</source>
      <translation>Annehmen (A)</translation>
    </message>
    <message>
      <source>Accepted</source>
      <translation>Angenommen</translation>
    </message>
    <message>
      <source>Accepted in the review: {accepted}. Rejected, and left out of this report: {rejected}.</source>
      <translation>Bei der Sichtung angenommen: {accepted}. Verworfen und in diesem Bericht ausgelassen: {rejected}.</translation>
    </message>
    <message>
      <source>Accepted marks</source>
      <translation>Angenommene Merkmale</translation>
    </message>
    <message>
      <source>Add ridge and furrow to the list</source>
      <translation>Wölbäcker in die Liste aufnehmen</translation>
    </message>
    <message>
      <source>Added the layer “{name}”.</source>
      <translation>Der Layer „{name}“ wurde hinzugefügt.</translation>
    </message>
    <message>
      <source>Added to the layer “{name}”.</source>
      <translation>Zum Layer „{name}“ hinzugefügt.</translation>
    </message>
    <message>
      <source>Added {count} pairs.</source>
      <translation>Hinzugefügte Paare: {count}.</translation>
    </message>
    <message>
      <source>Add…</source>
      <translation>Hinzufügen…</translation>
    </message>
    <message>
      <source>Affine</source>
      <translation>Affin</translation>
    </message>
    <message>
      <source>After</source>
      <translation>Nachher</translation>
    </message>
    <message>
      <source>Against: {reasons}.</source>
      <translation>Dagegen: {reasons}.</translation>
    </message>
    <message>
      <source>Agriculture</source>
      <translation>Landwirtschaft</translation>
    </message>
    <message>
      <source>Air path correction</source>
      <translation>Luftwegkorrektur</translation>
    </message>
    <message>
      <source>Air temperature</source>
      <translation>Lufttemperatur</translation>
    </message>
    <message>
      <source>Air temperature (°C)</source>
      <translation>Lufttemperatur (°C)</translation>
    </message>
    <message>
      <source>Albedo</source>
      <translation>Albedo</translation>
    </message>
    <message>
      <source>Albedo at the station</source>
      <translation>Albedo an der Station</translation>
    </message>
    <message>
      <source>Albedo band</source>
      <translation>Albedokanal</translation>
    </message>
    <message>
      <source>Albedo from reflectance</source>
      <translation>Albedo aus Reflexionsgrad</translation>
    </message>
    <message>
      <source>Albedo raster</source>
      <translation>Albedoraster</translation>
    </message>
    <message>
      <source>Align</source>
      <translation>Ausrichten</translation>
    </message>
    <message>
      <source>Align the images</source>
      <translation>Bilder ausrichten</translation>
    </message>
    <message>
      <source>Aligned</source>
      <translation>Ausgerichtet</translation>
    </message>
    <message>
      <source>Aligned to {name} by {count} tie points: moved {shift:.2f} m, with a cross-validation error of {error:.2f} m.</source>
      <translation>Mit {count} Verknüpfungspunkten an {name} ausgerichtet: um {shift:.2f} m verschoben, bei einem Kreuzvalidierungsfehler von {error:.2f} m.</translation>
    </message>
    <message>
      <source>Alignment</source>
      <translation>Ausrichtung</translation>
    </message>
    <message>
      <source>Alignment of the albedo</source>
      <translation>Ausrichtung der Albedo</translation>
    </message>
    <message>
      <source>Aligns one image to another to a fraction of a pixel: night to day, thermal to visible, or one date to another. It matches edges, so it does not matter which side of an edge is the warm one. Every band is resampled onto the grid of the reference image and keeps its own unit.</source>
      <translation>Richtet Nacht an Tag, Thermal an Sichtbar oder einen Termin an einem anderen aus, auf Bruchteile eines Pixels genau. Kanten werden zugeordnet, gleich welche ihrer Seiten warm ist, und jeder Kanal wird in seinen eigenen Einheiten auf das Gitter der Referenz übertragen.</translation>
    </message>
    <message>
      <source>Aligns or georeferences an image with control points that you already have.</source>
      <translation>Richtet ein Bild mit bereits vorhandenen Passpunkten aus oder georeferenziert es damit.</translation>
    </message>
    <message>
      <source>All directions</source>
      <translation>Alle Richtungen</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>Alle Dateien</translation>
    </message>
    <message>
      <source>All settings…</source>
      <translation>Alle Einstellungen…</translation>
    </message>
    <message>
      <source>All targets have the same ground temperature, so no line fits. Check the temperature field.</source>
      <translation>Alle Kalibrierflächen haben dieselbe Bodentemperatur, daher passt keine Gerade. Prüfen Sie das Temperaturfeld.</translation>
    </message>
    <message>
      <source>All targets have the same value in the image, so no line fits. Add a warmer or a cooler target.</source>
      <translation>Alle Kalibrierflächen haben im Bild denselben Wert, daher passt keine Gerade. Fügen Sie eine wärmere oder kühlere Kalibrierfläche hinzu.</translation>
    </message>
    <message>
      <source>All the bands of these rasters are used. The rasters may be on different grids.</source>
      <translation>Alle ihre Kanäle werden verwendet. Sie dürfen auf verschiedenen Gittern liegen.</translation>
    </message>
    <message>
      <source>All the ground counts as vegetated. Check the bands, MAX_COVER and CANOPY_PVI.</source>
      <translation>Der gesamte Boden gilt als bewachsen. Prüfen Sie die Kanäle, MAX_COVER und CANOPY_PVI.</translation>
    </message>
    <message>
      <source>All the rasters must have the same unit and the same bands.</source>
      <translation>In einer Einheit und mit denselben Kanälen.</translation>
    </message>
    <message>
      <source>Also set, under All settings: {names}.</source>
      <translation>Außerdem gesetzt, unter „Alle Einstellungen“: {names}.</translation>
    </message>
    <message>
      <source>An INTERVAL of {interval:g} K makes {count:.0f} levels, and {most} is the limit. Widen it, or use a mask.</source>
      <translation>INTERVAL ergibt mit {interval:g} K {count:.0f} Stufen, erlaubt sind höchstens {most}. Erhöhen Sie den Wert oder verwenden Sie eine Maske.</translation>
    </message>
    <message>
      <source>An emissivity of 0.97 suits grass and crops (McManus 2004).</source>
      <translation>0.97 passt für Gras und Feldfrüchte (McManus 2004).</translation>
    </message>
    <message>
      <source>An interpretation must be one of {known}. These words are read as no interpretation: {words}.</source>
      <translation>Eine Deutung ist eines der Wörter {known}. Diese gelten als keine: {words}.</translation>
    </message>
    <message>
      <source>An outline crosses itself. Mend it with QGIS's own tools first.</source>
      <translation>Ein Umriss kreuzt sich selbst. Reparieren Sie ihn zuerst mit den Werkzeugen von QGIS.</translation>
    </message>
    <message>
      <source>Anomalies</source>
      <translation>Anomalien</translation>
    </message>
    <message>
      <source>Anomalies without a likely surface cause</source>
      <translation>Anomalien ohne wahrscheinliche Ursache an der Oberfläche</translation>
    </message>
    <message>
      <source>Another program has replaced the file of “{name}”, so nothing was saved. If you are editing the layer, stop without saving.</source>
      <translation>Ein anderes Programm hat die Datei von „{name}“ ersetzt, daher wurde nichts gespeichert. Falls Sie den Layer bearbeiten, beenden Sie das, ohne zu speichern.</translation>
    </message>
    <message>
      <source>Another program has replaced the marks, and {name} is no longer there.</source>
      <translation>Ein anderes Programm hat die Merkmale ersetzt, und {name} ist nicht mehr vorhanden.</translation>
    </message>
    <message>
      <source>Another program has replaced the marks, so they were read again.</source>
      <translation>Ein anderes Programm hat die Merkmale ersetzt, daher wurden sie neu gelesen.</translation>
    </message>
    <message>
      <source>Any</source>
      <translation>Beliebig</translation>
    </message>
    <message>
      <source>Any georeferencing that it has is ignored.</source>
      <translation>Eine vorhandene Georeferenzierung wird ignoriert.</translation>
    </message>
    <message>
      <source>Any long feature that runs along the stripes is removed with them, and that includes ridge and furrow. A real trend across the whole site is removed too. Look at what was removed before you trust the result.</source>
      <translation>Alles Lange, das entlang der Streifen verläuft, verschwindet mit ihnen, auch Wölbäcker, und ebenso ein echter Trend über das ganze Gebiet. Sehen Sie sich das Entfernte an, bevor Sie dem Ergebnis vertrauen.</translation>
    </message>
    <message>
      <source>Anything</source>
      <translation>Alles</translation>
    </message>
    <message>
      <source>Apparent thermal inertia</source>
      <translation>Scheinbare thermische Trägheit</translation>
    </message>
    <message>
      <source>Apply</source>
      <translation>Anwenden</translation>
    </message>
    <message>
      <source>Apply saved coefficients</source>
      <translation>Gespeicherte Koeffizienten anwenden</translation>
    </message>
    <message>
      <source>Archaeology</source>
      <translation>Archäologie</translation>
    </message>
    <message>
      <source>Area surveyed</source>
      <translation>Untersuchte Fläche</translation>
    </message>
    <message>
      <source>As taken</source>
      <translation>Wie aufgenommen</translation>
    </message>
    <message>
      <source>At DAY_TIME loose and dense ground were almost equally warm, as happens under a passing cloud or late in the day. The model's mean over that hour is used instead, and the pattern in the result is doubtful.</source>
      <translation>Zum Zeitpunkt DAY_TIME waren lockerer und dichter Boden fast gleich warm, wie unter einer vorbeiziehenden Wolke oder spät am Tag. Stattdessen gilt das Mittel des Modells über diese Stunde, und das Muster ist zweifelhaft.</translation>
    </message>
    <message>
      <source>At DAY_TIME the sun is below the horizon there. Check the time and its UTC offset.</source>
      <translation>Zum Zeitpunkt DAY_TIME steht die Sonne dort unter dem Horizont. Prüfen Sie die Zeit und ihren UTC-Versatz.</translation>
    </message>
    <message>
      <source>At TIME the sun is {distance:.4f} AU away.</source>
      <translation>Zur Zeit von TIME ist die Sonne {distance:.4f} AE entfernt.</translation>
    </message>
    <message>
      <source>At a score of 5, random noise gives about one false mark in two million pixels. A lower score finds more real marks, and more false ones.</source>
      <translation>Bei 5 ergibt reines Rauschen etwa ein falsches Merkmal auf zwei Millionen Pixel. Ein niedrigerer Wert findet mehr echte und mehr falsche.</translation>
    </message>
    <message>
      <source>At least</source>
      <translation>Mindestens</translation>
    </message>
    <message>
      <source>At least {needed} needed, and {name} has {count} that can be used. {notes} Check their coordinates and CRS ({key}_CRS for a table).</source>
      <translation>Mindestens {needed} nötig; brauchbar in {name}: {count}. {notes} Prüfen Sie die Koordinaten und das KBS ({key}_CRS bei einer Tabelle).</translation>
    </message>
    <message>
      <source>At most</source>
      <translation>Höchstens</translation>
    </message>
    <message>
      <source>At the edge of the data, fewer pixels are available, so the result is somewhat noisier there.</source>
      <translation>Am Rand der Daten stammt die Steigung aus den vorhandenen Pixeln und rauscht etwas stärker.</translation>
    </message>
    <message>
      <source>At this SCALE each map would have {count:.0f} sheets. Give a larger number.</source>
      <translation>Mit diesem Wert von SCALE hätte jede Karte {count:.0f} Blätter. Geben Sie eine größere Zahl an.</translation>
    </message>
    <message>
      <source>At {distance:.1f} m</source>
      <translation>Bei {distance:.1f} m</translation>
    </message>
    <message>
      <source>At {place}.</source>
      <translation>Bei {place}.</translation>
    </message>
    <message>
      <source>At {time} the sun is {up:.2f}° high, at azimuth {to:.2f}°.</source>
      <translation>Zum Zeitpunkt {time} steht die Sonne {up:.2f}° hoch, im Azimut {to:.2f}°.</translation>
    </message>
    <message>
      <source>Author</source>
      <translation>Verfasst von</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Automatisch</translation>
    </message>
    <message>
      <source>Automatic chooses the kind of coordinates with which the points fall on the image that is moved.</source>
      <translation>„Automatisch“ nimmt die Lesart, mit der die Punkte auf dem Quellbild liegen.</translation>
    </message>
    <message>
      <source>Automatic chooses the simplest model that does best in cross-validation, where each point is predicted from the others.</source>
      <translation>„Automatisch“ nimmt das einfachste Modell, das ausgelassene Punkte am besten voraussagt.</translation>
    </message>
    <message>
      <source>Automatic decides by where the table comes from, and by how well its sunshine fits the times of sunrise and sunset.</source>
      <translation>Automatisch richtet sich nach der Quelle der Tabelle und danach, wie ihre Globalstrahlung zu Sonnenaufgang und Sonnenuntergang passt.</translation>
    </message>
    <message>
      <source>Automatic reads a value as °C, or as kelvin if it is above 150.</source>
      <translation>„Automatisch“ liest Werte als °C, solche über 150 als Kelvin.</translation>
    </message>
    <message>
      <source>Automatic reads the spectra as per cent if most of their values are above 1.3.</source>
      <translation>„Automatisch“ liest Werte, die überwiegend über 1.3 liegen, als Prozent.</translation>
    </message>
    <message>
      <source>Automatic reads the unit from the file's metadata. If there is none, it judges by the range of the values. The log says which unit it chose.</source>
      <translation>„Automatisch“ liest die Einheitenkennung, sonst den Wertebereich, und nennt die Wahl im Protokoll.</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>Zurück</translation>
    </message>
    <message>
      <source>Background: {image}</source>
      <translation>Hintergrund: {image}</translation>
    </message>
    <message>
      <source>Backward, p = 1 + cos(phase angle)</source>
      <translation>Rückstreuend, p = 1 + cos(Phasenwinkel)</translation>
    </message>
    <message>
      <source>Band</source>
      <translation>Kanal</translation>
    </message>
    <message>
      <source>Band for blue</source>
      <translation>Kanal für Blau</translation>
    </message>
    <message>
      <source>Band for green</source>
      <translation>Kanal für Grün</translation>
    </message>
    <message>
      <source>Band for red</source>
      <translation>Kanal für Rot</translation>
    </message>
    <message>
      <source>Band of the image to align to</source>
      <translation>Kanal des Referenzbildes</translation>
    </message>
    <message>
      <source>Band {band} of {name} has no data.</source>
      <translation>Kanal {band} von {name} enthält keine Daten.</translation>
    </message>
    <message>
      <source>Band {band} of {name} has no wavelength. Set SENSOR or WAVELENGTHS.</source>
      <translation>Kanal {band} von {name} hat keine Wellenlänge. Setzen Sie SENSOR oder WAVELENGTHS.</translation>
    </message>
    <message>
      <source>Band {band} of {name} is not reflectance from 0 to 1: its median is {value:.4g}. Calibrate it, or divide it if it is in per cent or scaled.</source>
      <translation>Kanal {band} von {name} ist kein Reflexionsgrad von 0 bis 1: Sein Median ist {value:.4g}. Kalibrieren Sie ihn, oder dividieren Sie ihn, falls er in Prozent angegeben oder skaliert ist.</translation>
    </message>
    <message>
      <source>Band {band} varies so much more than the others that it swamps them. If the bands are in different units, set MATRIX to correlation.</source>
      <translation>Kanal {band} variiert so viel stärker als andere, dass er sie überdeckt. Haben die Kanäle verschiedene Einheiten, setzen Sie MATRIX auf „Korrelation“.</translation>
    </message>
    <message>
      <source>Band {number}</source>
      <translation>Kanal {number}</translation>
    </message>
    <message>
      <source>Bands</source>
      <translation>Kanäle</translation>
    </message>
    <message>
      <source>Bands to leave out</source>
      <translation>Auszulassende Kanäle</translation>
    </message>
    <message>
      <source>Bands: {bands}.</source>
      <translation>Kanäle: {bands}.</translation>
    </message>
    <message>
      <source>Barrows and shafts appear as pits and rings. Ditches appear as lines.</source>
      <translation>Grabhügel und Schächte zählen zu den Gruben und Ringen, Gräben zu den Linien.</translation>
    </message>
    <message>
      <source>Base (°C)</source>
      <translation>Basis (°C)</translation>
    </message>
    <message>
      <source>Bearing (°)</source>
      <translation>Richtung (°)</translation>
    </message>
    <message>
      <source>Bearing of the stripes (°)</source>
      <translation>Richtung der Streifen (°)</translation>
    </message>
    <message>
      <source>Bearings (°)</source>
      <translation>Richtungen (°)</translation>
    </message>
    <message>
      <source>Before</source>
      <translation>Vorher</translation>
    </message>
    <message>
      <source>Before and after</source>
      <translation>Vorher und nachher</translation>
    </message>
    <message>
      <source>Below {upper:g} {unit}</source>
      <translation>Unter {upper:g} {unit}</translation>
    </message>
    <message>
      <source>Best time by day</source>
      <translation>Beste Zeit am Tag</translation>
    </message>
    <message>
      <source>Best time by night</source>
      <translation>Beste Zeit in der Nacht</translation>
    </message>
    <message>
      <source>Best: the network and the filters</source>
      <translation>Am besten: Netz und Filter</translation>
    </message>
    <message>
      <source>Bilinear</source>
      <translation>Bilinear</translation>
    </message>
    <message>
      <source>Blue</source>
      <translation>Blau</translation>
    </message>
    <message>
      <source>Boresight pitch (°)</source>
      <translation>Boresight-Nickwinkel (°)</translation>
    </message>
    <message>
      <source>Boresight roll (°)</source>
      <translation>Boresight-Rollwinkel (°)</translation>
    </message>
    <message>
      <source>Boresight yaw (°)</source>
      <translation>Boresight-Gierwinkel (°)</translation>
    </message>
    <message>
      <source>Both images must be temperatures. Give ground targets, or set the units.</source>
      <translation>Beide Bilder müssen Temperaturen enthalten. Geben Sie Kalibrierflächen an oder setzen Sie die Einheiten.</translation>
    </message>
    <message>
      <source>Both were subtracted from the frames. The jumps are the camera's shutter corrections.</source>
      <translation>Beides wurde abgezogen. Sprünge sind die Shutter-Korrekturen der Kamera.</translation>
    </message>
    <message>
      <source>Bright is warmer or higher, and each picture has its own stretch. The profile follows the dotted line. A dashed line bridges a gap, where nothing was seen.</source>
      <translation>Hell ist wärmer oder höher, und jedes Bild ist für sich gestreckt. Das Profil folgt der gepunkteten Linie. Eine gestrichelte Linie überbrückt eine Lücke, in der nichts zu sehen war.</translation>
    </message>
    <message>
      <source>Brings out buried marks by removing the temperature differences that are caused by slopes, shade, bushes and buildings. It needs a surface model, an orthophoto or both. They may be up to 2.5 m out of alignment with the thermal image.</source>
      <translation>Hebt Merkmale im Boden hervor, indem es die Wärme und Kälte abzieht, die sich durch Hänge, Schatten, Büsche und Gebäude erklären. Nötig sind ein Oberflächenmodell, ein Foto oder beides; sie dürfen um bis zu 2.5 m versetzt sein.</translation>
    </message>
    <message>
      <source>Brings out lines that run along a bearing, as a low light from the side would, and hides lines that run across it. For the bearing a, the pixel that lies x pixels east and y pixels south has the weight x cos a + y sin a. Bearings are measured on the ground, even if the grid is rotated. A wider window suits wider and fainter lines.</source>
      <translation>Hebt Linien entlang jeder Richtung hervor, wie flaches Seitenlicht, und unterdrückt die quer dazu. Das Gewicht bei x Pixeln nach Osten und y nach Süden ist x cos a + y sin a. Die Richtungen gelten im Gelände, gleich wie das Gitter gedreht ist. Breitere Fenster eignen sich für breitere und schwächere Linien.</translation>
    </message>
    <message>
      <source>Building</source>
      <translation>Gebäude</translation>
    </message>
    <message>
      <source>Buildings and walls</source>
      <translation>Gebäude und Mauern</translation>
    </message>
    <message>
      <source>Buried walls, ditches and pits hold water and heat differently from the soil around them. At the right hour the surface above them is slightly warmer or cooler, and a thermal camera records that.</source>
      <translation>Mauern, Gräben und Gruben im Boden halten Wasser und Wärme anders als die Erde ringsum. Zur richtigen Stunde ist die Oberfläche darüber etwas wärmer oder kühler, und eine Wärmebildkamera zeichnet das auf.</translation>
    </message>
    <message>
      <source>By day</source>
      <translation>Bei Tag</translation>
    </message>
    <message>
      <source>By night</source>
      <translation>Bei Nacht</translation>
    </message>
    <message>
      <source>By the seed points, the images do not overlap. Check the points and GCP_CRS.</source>
      <translation>Den Startpunkten nach überlappen sich die Bilder nicht. Prüfen Sie die Punkte und GCP_CRS.</translation>
    </message>
    <message>
      <source>By their names, the bands lie at {centres} nm.</source>
      <translation>Ihren Namen nach liegen die Kanäle bei {centres} nm.</translation>
    </message>
    <message>
      <source>CAD cannot work in degrees, so the drawing is in {crs}.</source>
      <translation>CAD kann nicht in Grad arbeiten, daher ist die Zeichnung in {crs}.</translation>
    </message>
    <message>
      <source>COLD_SIGNAL and HOT_SIGNAL are equal, so no scale can be computed from them.</source>
      <translation>COLD_SIGNAL und HOT_SIGNAL sind gleich und legen daher keine Skala fest.</translation>
    </message>
    <message>
      <source>COLUMNS gives {column}, which the file marks as something other than a probe.</source>
      <translation>COLUMNS nennt {column}; diese Spalte ist aber als etwas anderes als ein Fühler gekennzeichnet.</translation>
    </message>
    <message>
      <source>COLUMNS gives {given} columns and DEPTHS {count} depths.</source>
      <translation>COLUMNS nennt {given} Spalten und DEPTHS {count} Tiefen.</translation>
    </message>
    <message>
      <source>COLUMNS: “{item}” is not one column of {name}. Give numbers, counted from 1.</source>
      <translation>COLUMNS: „{item}“ bezeichnet nicht genau eine Spalte von {name}. Geben Sie Nummern an, ab 1 gezählt.</translation>
    </message>
    <message>
      <source>CORRECTED_FOLDER also holds {count} TIFFs that this run did not write.</source>
      <translation>CORRECTED_FOLDER enthält auch TIFFs, die nicht aus diesem Lauf stammen: {count}.</translation>
    </message>
    <message>
      <source>CORRECTED_FOLDER holds the frames themselves. Choose another.</source>
      <translation>CORRECTED_FOLDER enthält die Einzelbilder selbst. Wählen Sie einen anderen Ordner.</translation>
    </message>
    <message>
      <source>CRS</source>
      <translation>KBS</translation>
    </message>
    <message>
      <source>CRS is not set, so x and y are taken to be in the CRS of DEM ({crs}).</source>
      <translation>CRS ist nicht angegeben, daher wird für x und y das KBS von DEM angenommen ({crs}).</translation>
    </message>
    <message>
      <source>CRS of the coordinates</source>
      <translation>KBS der Koordinaten</translation>
    </message>
    <message>
      <source>CRS of the points</source>
      <translation>KBS der Punkte</translation>
    </message>
    <message>
      <source>CRS of the positions</source>
      <translation>KBS der Positionen</translation>
    </message>
    <message>
      <source>Calibrate</source>
      <translation>Kalibrieren</translation>
    </message>
    <message>
      <source>Calibrate it first with “Empirical line to temperature”, or set {parameter} if it does hold temperatures.</source>
      <translation>Kalibrieren Sie das Bild zuerst mit „Temperatur aus empirischer Gerade“ oder setzen Sie {parameter}, falls es doch Temperaturen enthält.</translation>
    </message>
    <message>
      <source>Calibrates a flight line that has no ground targets. It uses the coefficients that “Empirical line to reflectance” saved for another flight line. For each band, reflectance = gain × value + offset.</source>
      <translation>Kalibriert einen Flugstreifen ohne Kalibrierflächen mit den Koeffizienten, die „Reflexionsgrad aus empirischer Gerade“ für einen anderen gespeichert hat: Reflexionsgrad = Verstärkung × Wert + Offset, Kanal für Kanal.</translation>
    </message>
    <message>
      <source>Calibration and drift</source>
      <translation>Kalibrierung und Drift</translation>
    </message>
    <message>
      <source>Calibration, {image}</source>
      <translation>Kalibrierung, {image}</translation>
    </message>
    <message>
      <source>Camera</source>
      <translation>Kamera</translation>
    </message>
    <message>
      <source>Camera frame to temperature</source>
      <translation>Temperatur aus einem Einzelbild</translation>
    </message>
    <message>
      <source>Cancelled.</source>
      <translation>Abgebrochen.</translation>
    </message>
    <message>
      <source>Cancelled. No file was written or changed.</source>
      <translation>Abgebrochen. Keine Datei wurde geschrieben oder geändert.</translation>
    </message>
    <message>
      <source>Candidates are places that differ from the ground around them. They are not finds. Bushes, shadows, animals, tracks, drains and flattened crop make such marks too. Ground without a mark may still be disturbed.</source>
      <translation>Verdachtsstellen unterscheiden sich vom Boden ringsum, sind aber keine Befunde: Auch Büsche, Schatten, Tiere, Fahrspuren, Drainagen und Lagergetreide erzeugen solche Merkmale. Boden ohne Merkmal ist damit nicht als ungestört erwiesen.</translation>
    </message>
    <message>
      <source>Candidates that were not reviewed</source>
      <translation>Nicht gesichtete Verdachtsstellen</translation>
    </message>
    <message>
      <source>Candidates to check on the ground: {count}.</source>
      <translation>Im Gelände zu prüfende Verdachtsstellen: {count}.</translation>
    </message>
    <message>
      <source>Cannot read “{path}”: {reason}.</source>
      <translation>„{path}“ kann nicht gelesen werden: {reason}.</translation>
    </message>
    <message>
      <source>Cannot write “{path}”: {reason}. Check that the folder exists, that you may write to it, that the disk has room and that no program holds the file open.</source>
      <translation>„{path}“ kann nicht geschrieben werden: {reason}. Prüfen Sie, ob das Verzeichnis existiert, ob Sie darin schreiben dürfen, ob der Datenträger Platz hat und ob kein Programm die Datei geöffnet hält.</translation>
    </message>
    <message>
      <source>Card…</source>
      <translation>Karte…</translation>
    </message>
    <message>
      <source>Celsius</source>
      <translation>Celsius</translation>
    </message>
    <message>
      <source>Centikelvin</source>
      <translation>Zentikelvin</translation>
    </message>
    <message>
      <source>Check VALUE_FIELD and VALUE_UNIT.</source>
      <translation>Prüfen Sie VALUE_FIELD und VALUE_UNIT.</translation>
    </message>
    <message>
      <source>Check the logger's clock, summer time, WEATHER_STAMPS and the position of DAY. To replace the table's own offset, set WEATHER_UTC_OFFSET.</source>
      <translation>Prüfen Sie die Uhr des Loggers, die Sommerzeit, WEATHER_STAMPS und die Lage von DAY. WEATHER_UTC_OFFSET ersetzt die Abweichung von UTC.</translation>
    </message>
    <message>
      <source>Check the times and ALBEDO, and use MASK to keep only bare ground. Then calibrate the images, or raise IMAGE_UNCERTAINTY.</source>
      <translation>Prüfen Sie die Zeiten und ALBEDO, beschränken Sie sich mit MASK auf offenen Boden und kalibrieren Sie die Bilder oder erhöhen Sie IMAGE_UNCERTAINTY.</translation>
    </message>
    <message>
      <source>Checkerboard</source>
      <translation>Schachbrett</translation>
    </message>
    <message>
      <source>Choose DSM, PHOTO or both. They are needed to know what lies on the surface.</source>
      <translation>Wählen Sie DSM, PHOTO oder beides: Daraus wird die Oberfläche bestimmt.</translation>
    </message>
    <message>
      <source>Choose a card or an image, by day or by night.</source>
      <translation>Wählen Sie eine Speicherkarte oder ein Bild, vom Tag oder von der Nacht.</translation>
    </message>
    <message>
      <source>Choose a file of spectra. To use a whole folder of them, type or paste the folder's path.</source>
      <translation>Eine Datei mit Spektren; oder geben Sie den Pfad eines Verzeichnisses mit solchen Dateien ein.</translation>
    </message>
    <message>
      <source>Choose a folder for the results.</source>
      <translation>Wählen Sie einen Ordner für die Ergebnisse.</translation>
    </message>
    <message>
      <source>Choose a reference and the image to move.</source>
      <translation>Wählen Sie eine Referenz und das Quellbild.</translation>
    </message>
    <message>
      <source>Choose how the scanner spaces the pixels along a scan line.</source>
      <translation>Wie der Scanner sie verteilt.</translation>
    </message>
    <message>
      <source>Choose the JPEG or TIFF as the camera wrote it.</source>
      <translation>Das JPEG oder TIFF, wie die Kamera es gespeichert hat.</translation>
    </message>
    <message>
      <source>Choose the folder with the survey's results. It may come from any earlier version of the plugin.</source>
      <translation>Die Ergebnisse der Prospektion, aus dieser oder einer beliebigen früheren Version.</translation>
    </message>
    <message>
      <source>Choose the image to move first.</source>
      <translation>Wählen Sie zuerst das Quellbild.</translation>
    </message>
    <message>
      <source>Choose the marks of a survey or a search, after you have reviewed them.</source>
      <translation>Aus einer Prospektion oder Suche, gesichtet.</translation>
    </message>
    <message>
      <source>Choose the marks of a survey or a search, or a layer of trenches.</source>
      <translation>Aus einer Prospektion oder Suche, oder ein Layer mit Schnitten.</translation>
    </message>
    <message>
      <source>Choose the memory card, or a copy of it. The folders inside it are read too.</source>
      <translation>Die Speicherkarte oder eine Kopie davon. Auch Unterordner werden gelesen.</translation>
    </message>
    <message>
      <source>Choose the reference and the image that these points belong to, then restore.</source>
      <translation>Wählen Sie die Referenz und das Bild, zu denen diese Punkte gehören, und stellen Sie die Punkte dann wieder her.</translation>
    </message>
    <message>
      <source>Choose the text file as the logger's software exported it.</source>
      <translation>Wie exportiert, als Text.</translation>
    </message>
    <message>
      <source>Choose whether the marks are warmer or cooler than the ground around them.</source>
      <translation>Gegenüber dem Boden rings um das Merkmal.</translation>
    </message>
    <message>
      <source>Clear</source>
      <translation>Leeren</translation>
    </message>
    <message>
      <source>Clear days</source>
      <translation>Klare Tage</translation>
    </message>
    <message>
      <source>Clear these</source>
      <translation>Zurücksetzen</translation>
    </message>
    <message>
      <source>Click a feature on one side, then on the other. Drag to pan, scroll to zoom.</source>
      <translation>Klicken Sie erst auf der einen, dann auf der anderen Seite auf ein Detail. Ziehen verschiebt, das Mausrad zoomt.</translation>
    </message>
    <message>
      <source>Click along its middle.</source>
      <translation>Klicken Sie entlang der Mitte.</translation>
    </message>
    <message>
      <source>Click on a feature for a west-east and a north-south profile.</source>
      <translation>Klicken Sie auf eine Stelle, um ein West-Ost- und ein Nord-Süd-Profil zu erhalten.</translation>
    </message>
    <message>
      <source>Click on a pit, or click around the edge of an area.</source>
      <translation>Klicken Sie auf eine Grube oder rund um eine Fläche.</translation>
    </message>
    <message>
      <source>Click on either side of it.</source>
      <translation>Klicken Sie auf beiden Seiten daneben.</translation>
    </message>
    <message>
      <source>Click the line that is wrong.</source>
      <translation>Klicken Sie auf die falsche Linie.</translation>
    </message>
    <message>
      <source>Click the mark that belongs to this one.</source>
      <translation>Klicken Sie auf das Merkmal, das zu diesem gehört.</translation>
    </message>
    <message>
      <source>Click the same feature in the other image. Or press R to refine the predicted point, or Enter to accept it. Esc cancels.</source>
      <translation>Klicken Sie auf das Gegenstück, drücken Sie R zum Einrasten der Vorhersage oder die Eingabetaste zum Übernehmen. Esc bricht ab.</translation>
    </message>
    <message>
      <source>Click the same feature on the other side. Esc cancels.</source>
      <translation>Klicken Sie auf der anderen Seite auf dasselbe Detail. Esc bricht ab.</translation>
    </message>
    <message>
      <source>Click to draw, right-click to end. Then drag a vertex or a side, or right-click a vertex.</source>
      <translation>Klicken zeichnet, ein Rechtsklick beendet. Ziehen Sie danach einen Stützpunkt oder ein Segment, oder klicken Sie mit rechts auf einen Stützpunkt.</translation>
    </message>
    <message>
      <source>Client</source>
      <translation>Auftraggeber</translation>
    </message>
    <message>
      <source>Clock</source>
      <translation>Uhr</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Schließen</translation>
    </message>
    <message>
      <source>Co-register automatically</source>
      <translation>Automatisch koregistrieren</translation>
    </message>
    <message>
      <source>Co-registration</source>
      <translation>Koregistrierung</translation>
    </message>
    <message>
      <source>Coefficients</source>
      <translation>Koeffizienten</translation>
    </message>
    <message>
      <source>Colour</source>
      <translation>Farbe</translation>
    </message>
    <message>
      <source>Colour composite</source>
      <translation>Farbkomposit</translation>
    </message>
    <message>
      <source>Colour orthophoto</source>
      <translation>Farborthofoto</translation>
    </message>
    <message>
      <source>Column of air temperature</source>
      <translation>Spalte der Lufttemperatur</translation>
    </message>
    <message>
      <source>Column of sky radiation</source>
      <translation>Spalte der Gegenstrahlung</translation>
    </message>
    <message>
      <source>Column of sunshine</source>
      <translation>Spalte der Globalstrahlung</translation>
    </message>
    <message>
      <source>Column of surface temperature</source>
      <translation>Spalte der Oberflächentemperatur</translation>
    </message>
    <message>
      <source>Column of wind speed</source>
      <translation>Spalte der Windgeschwindigkeit</translation>
    </message>
    <message>
      <source>Column {number}</source>
      <translation>Spalte {number}</translation>
    </message>
    <message>
      <source>Columns to use, such as 3, 4, 6</source>
      <translation>Zu verwendende Spalten, etwa 3, 4, 6</translation>
    </message>
    <message>
      <source>Comma (1,5)</source>
      <translation>Komma (1,5)</translation>
    </message>
    <message>
      <source>Compare with bare ground alone</source>
      <translation>Nur mit offenem Boden vergleichen</translation>
    </message>
    <message>
      <source>Component</source>
      <translation>Komponente</translation>
    </message>
    <message>
      <source>Components</source>
      <translation>Komponenten</translation>
    </message>
    <message>
      <source>Components to write</source>
      <translation>Zu schreibende Komponenten</translation>
    </message>
    <message>
      <source>Components written</source>
      <translation>Geschriebene Komponenten</translation>
    </message>
    <message>
      <source>Composite</source>
      <translation>Komposit</translation>
    </message>
    <message>
      <source>Compress the rasters</source>
      <translation>Raster komprimieren</translation>
    </message>
    <message>
      <source>Computes the principal components of the bands of one or more rasters. The components are uncorrelated, and are sorted by their variance. They are the eigenvectors of the covariance or correlation matrix, with the largest loading of each made positive. The result is on the grid of the first raster, and has data where every band has data.</source>
      <translation>Wandelt die Kanäle eines oder mehrerer Raster in unkorrelierte Komponenten um, die Eigenvektoren ihrer Kovarianz- oder Korrelationsmatrix, nach Varianz geordnet. Die größte Ladung jeder Komponente ist positiv. Das Ergebnis liegt auf dem Gitter des ersten Rasters und hat Daten, wo jeder Kanal welche hat.</translation>
    </message>
    <message>
      <source>Contents</source>
      <translation>Inhalt</translation>
    </message>
    <message>
      <source>Contrast</source>
      <translation>Kontrast</translation>
    </message>
    <message>
      <source>Contrast {contrast} and score {score:.1f} in: {image}.</source>
      <translation>Kontrast {contrast} und Stärke {score:.1f} in: {image}.</translation>
    </message>
    <message>
      <source>Contrast {contrast} at {place}.</source>
      <translation>Kontrast {contrast} bei {place}.</translation>
    </message>
    <message>
      <source>Control points</source>
      <translation>Passpunkte</translation>
    </message>
    <message>
      <source>Converts a scanner's signal to °C, with the help of its cold and hot reference plates (Thomson 1972). The signal is linear in radiance, and not in temperature. The radiance of a plate is ε B(plate) + (1 − ε) B(housing), where B is the Planck radiance over the scanner's band.</source>
      <translation>Wandelt das Signal eines Scanners anhand seiner kalten und warmen Referenzplatte in °C um (Thomson 1972). Das Signal ist linear in der Strahldichte, nicht in der Temperatur. Die Strahldichte einer Platte ist ε B(Platte) + (1 − ε) B(Gehäuse), mit B als Planck-Strahldichte über den Kanal.</translation>
    </message>
    <message>
      <source>Converts one band to reflectance without ground targets. The formula is R = π (L − path radiance) / (μ0 E0 exp(−τ / cos z) exp(−τ / μ)), where L = gain × value + offset. The angle z is the sun's zenith angle. μ0 is the cosine of the angle between the slope's normal and the sun, and μ is the same for a sensor straight above.</source>
      <translation>Wandelt einen Kanal ohne Kalibrierflächen in Reflexionsgrade um: R = π (L − Luftweg-Strahldichte) / (μ0 E0 exp(−τ / cos z) exp(−τ / μ)), mit L = Verstärkung × Wert + Offset. z ist der Zenitwinkel der Sonne; μ0 und μ sind die Kosinus vom Hang zur Sonne und zu einem Sensor senkrecht darüber.</translation>
    </message>
    <message>
      <source>Converts one radiometric JPEG or TIFF to °C, with the settings that the camera stored in it. A setting that you give replaces the stored one. In radiance, the formula is received = τ ε ground + τ (1 − ε) reflected + (1 − τ) air. The transmittance τ is computed from the distance and the humidity.</source>
      <translation>Wandelt ein radiometrisches JPEG oder TIFF mit den von der Kamera gespeicherten Einstellungen in °C um. Werte, die Sie angeben, ersetzen diese: empfangen = τ ε Boden + τ (1 − ε) reflektiert + (1 − τ) Luft, als Strahldichte, mit dem Transmissionsgrad τ aus Entfernung und Luftfeuchte.</translation>
    </message>
    <message>
      <source>Cooler or lower</source>
      <translation>Kühler oder niedriger</translation>
    </message>
    <message>
      <source>Coolest</source>
      <translation>Am kühlsten</translation>
    </message>
    <message>
      <source>Coordinate system</source>
      <translation>Koordinatensystem</translation>
    </message>
    <message>
      <source>Coordinates cannot be transformed from the CRS “{source}” to “{target}”. Check the CRS of each input.</source>
      <translation>Es gibt keine Transformation vom KBS „{source}“ nach „{target}“. Prüfen Sie das KBS jeder Eingabe.</translation>
    </message>
    <message>
      <source>Copy of {image}</source>
      <translation>Kopie von {image}</translation>
    </message>
    <message>
      <source>Corner of trench {name}</source>
      <translation>Ecke des Schnitts {name}</translation>
    </message>
    <message>
      <source>Corners (X, Y)</source>
      <translation>Ecken (X, Y)</translation>
    </message>
    <message>
      <source>Correction</source>
      <translation>Korrektur</translation>
    </message>
    <message>
      <source>Correction, median and largest (px)</source>
      <translation>Korrektur, Median und Maximum (px)</translation>
    </message>
    <message>
      <source>Correlation</source>
      <translation>Korrelation</translation>
    </message>
    <message>
      <source>Correlation gives every band the same weight.</source>
      <translation>„Korrelation“ gibt jedem Kanal dasselbe Gewicht.</translation>
    </message>
    <message>
      <source>Count</source>
      <translation>Anzahl</translation>
    </message>
    <message>
      <source>Covariance</source>
      <translation>Kovarianz</translation>
    </message>
    <message>
      <source>Cover</source>
      <translation>Bodenbedeckung</translation>
    </message>
    <message>
      <source>Cross</source>
      <translation>Kreuz</translation>
    </message>
    <message>
      <source>Cross length</source>
      <translation>Kreuzlänge</translation>
    </message>
    <message>
      <source>Cross-validation error (pixels)</source>
      <translation>Kreuzvalidierungsfehler (Pixel)</translation>
    </message>
    <message>
      <source>Cross-validation error (px)</source>
      <translation>Kreuzvalidierungsfehler (px)</translation>
    </message>
    <message>
      <source>Cross-validation error (reference pixels)</source>
      <translation>Kreuzvalidierungsfehler (Referenzpixel)</translation>
    </message>
    <message>
      <source>Cross-validation error, RMSE (px)</source>
      <translation>Kreuzvalidierungsfehler, RMSE (px)</translation>
    </message>
    <message>
      <source>Cross-validation error, median (px)</source>
      <translation>Kreuzvalidierungsfehler, Median (px)</translation>
    </message>
    <message>
      <source>Cross-validation residual</source>
      <translation>Kreuzvalidiertes Residuum</translation>
    </message>
    <message>
      <source>Cubic</source>
      <translation>Kubisch</translation>
    </message>
    <message>
      <source>Cumulative</source>
      <translation>Kumuliert</translation>
    </message>
    <message>
      <source>Cumulative (%)</source>
      <translation>Kumuliert (%)</translation>
    </message>
    <message>
      <source>Cut lines</source>
      <translation>Schnittlinien</translation>
    </message>
    <message>
      <source>Cut lines put a sharp seam where you want it, for example along a hedge. A line must cross the whole mosaic. You can also give polygons. Each polygon is filled from the raster that its “name” field names, or else from the raster that covers it best.</source>
      <translation>Schnittlinien setzen eine scharfe Naht dorthin, wo Sie sie haben möchten, etwa entlang einer Hecke. Linien müssen das ganze Mosaik queren. Auch Polygone sind möglich: Jedes erhält das Raster, das sein Feld „name“ nennt, sonst dasjenige, das es am besten abdeckt.</translation>
    </message>
    <message>
      <source>DAY and NIGHT do not overlap: no pixel (inside the mask, if any) has data in both.</source>
      <translation>DAY und NIGHT überlappen sich nicht: Kein Pixel (innerhalb der Maske, falls vorhanden) hat in beiden Daten.</translation>
    </message>
    <message>
      <source>DAY and NIGHT look swapped: {share:.0f} % of the pixels are warmer at night. Exchange them, or check their units. If most of the scene is water, give a mask of the land.</source>
      <translation>DAY und NIGHT scheinen vertauscht: {share:.0f} % der Pixel sind nachts wärmer. Tauschen Sie sie oder prüfen Sie ihre Einheiten. Besteht die Szene überwiegend aus Wasser, geben Sie eine Maske der Landfläche an.</translation>
    </message>
    <message>
      <source>DAY is needed, or else DAY_FOLDER, NIGHT, NIGHT_FOLDER or OTHERS. Choose one and run again.</source>
      <translation>DAY wird benötigt, oder sonst DAY_FOLDER, NIGHT, NIGHT_FOLDER oder OTHERS. Wählen Sie eines und starten Sie erneut.</translation>
    </message>
    <message>
      <source>DAY_FOLDER and NIGHT_FOLDER are the same. Set DAY_FLIGHT and NIGHT_FLIGHT.</source>
      <translation>DAY_FOLDER und NIGHT_FOLDER sind identisch. Setzen Sie DAY_FLIGHT und NIGHT_FLIGHT.</translation>
    </message>
    <message>
      <source>DEM has no effect without NAVIGATION.</source>
      <translation>DEM hat ohne NAVIGATION keine Wirkung.</translation>
    </message>
    <message>
      <source>DEM_SHADOWS needs DEM.</source>
      <translation>DEM_SHADOWS braucht DEM.</translation>
    </message>
    <message>
      <source>DEPTHS are in metres, and {item} looks like centimetres. Add cm or m after it.</source>
      <translation>DEPTHS wird in Metern angegeben, {item} sieht aber nach Zentimetern aus. Schreiben Sie cm oder m dahinter.</translation>
    </message>
    <message>
      <source>DEPTHS gives {count} depths, but {name} has {found} columns of temperatures: {columns}. Give a depth for each, or choose with COLUMNS.</source>
      <translation>DEPTHS nennt {count} Tiefen, {name} hat aber {found} Temperaturspalten: {columns}. Geben Sie für jede eine Tiefe an oder wählen Sie mit COLUMNS aus.</translation>
    </message>
    <message>
      <source>DEPTHS must give from 1 to {most} depths, like 0, 0.1, 0.2.</source>
      <translation>DEPTHS muss 1 bis {most} Tiefen angeben, etwa 0, 0.1, 0.2.</translation>
    </message>
    <message>
      <source>DEPTHS: “{item}” is not a depth. Write them like 0, 0.1, 0.2.</source>
      <translation>DEPTHS: „{item}“ ist keine Tiefe. Schreiben Sie Tiefen so: 0, 0.1, 0.2.</translation>
    </message>
    <message>
      <source>DISTANCE is {distance:.0f} m. With HUMIDITY and AIR_TEMPERATURE as set, that is beyond the formula for transmittance. Give TRANSMITTANCE or a table.</source>
      <translation>DISTANCE beträgt {distance:.0f} m. Mit den Werten von HUMIDITY und AIR_TEMPERATURE liegt das außerhalb des Bereichs der Formel für den Transmissionsgrad. Geben Sie TRANSMITTANCE oder eine Tabelle an.</translation>
    </message>
    <message>
      <source>DJI Mavic 3 Multispectral: green, red, red edge, near infrared</source>
      <translation>DJI Mavic 3 Multispectral: Grün, Rot, Red Edge, Nahinfrarot</translation>
    </message>
    <message>
      <source>DJI P4 Multispectral: blue, green, red, red edge, near infrared</source>
      <translation>DJI P4 Multispectral: Blau, Grün, Rot, Red Edge, Nahinfrarot</translation>
    </message>
    <message>
      <source>DJI's software corrects for DISTANCE in a way of its own. On one hot H20T frame at 25 m, its export was 5.6 K warmer than this result.</source>
      <translation>Die Software von DJI korrigiert DISTANCE auf eigene Weise. Bei einem heißen Einzelbild der H20T aus 25 m war ihr Export 5.6 K wärmer als dieses Ergebnis.</translation>
    </message>
    <message>
      <source>Daedalus ATM, bands 1 to 10 or 11</source>
      <translation>Daedalus ATM, Kanäle 1 bis 10 oder 11</translation>
    </message>
    <message>
      <source>Daily figures</source>
      <translation>Tageswerte</translation>
    </message>
    <message>
      <source>Daily range of the air (K)</source>
      <translation>Tagesschwankung der Luft (K)</translation>
    </message>
    <message>
      <source>Daily range of the surface (K)</source>
      <translation>Tagesschwankung der Oberfläche (K)</translation>
    </message>
    <message>
      <source>Damping depth (m)</source>
      <translation>Dämpfungstiefe (m)</translation>
    </message>
    <message>
      <source>Darker</source>
      <translation>Dunkler</translation>
    </message>
    <message>
      <source>Date and time, by the camera's clock</source>
      <translation>Datum und Uhrzeit nach der Uhr der Kamera</translation>
    </message>
    <message>
      <source>Date order</source>
      <translation>Datumsreihenfolge</translation>
    </message>
    <message>
      <source>Day</source>
      <translation>Tag</translation>
    </message>
    <message>
      <source>Day band</source>
      <translation>Kanal des Tagbildes</translation>
    </message>
    <message>
      <source>Day flight</source>
      <translation>Tagflug</translation>
    </message>
    <message>
      <source>Day image</source>
      <translation>Tagbild</translation>
    </message>
    <message>
      <source>Day temperature</source>
      <translation>Tagtemperatur</translation>
    </message>
    <message>
      <source>Day unit</source>
      <translation>Einheit des Tagbildes</translation>
    </message>
    <message>
      <source>Day, month, year</source>
      <translation>Tag, Monat, Jahr</translation>
    </message>
    <message>
      <source>Day-night difference</source>
      <translation>Tag-Nacht-Differenz</translation>
    </message>
    <message>
      <source>Days with a weak daily cycle, for example after rain or under snow, are grey.</source>
      <translation>Tage mit schwachem Tagesgang, etwa nach Regen oder unter Schnee, sind grau.</translation>
    </message>
    <message>
      <source>Dead pixels left out: {count}.</source>
      <translation>Ausgelassene defekte Pixel: {count}.</translation>
    </message>
    <message>
      <source>Decimal mark</source>
      <translation>Dezimaltrennzeichen</translation>
    </message>
    <message>
      <source>Delete a line of the plan (X)</source>
      <translation>Linie des Plans löschen (X)</translation>
    </message>
    <message>
      <source>Delete the selected pairs</source>
      <translation>Gewählte Paare löschen</translation>
    </message>
    <message>
      <source>Depth</source>
      <translation>Tiefe</translation>
    </message>
    <message>
      <source>Depth (m)</source>
      <translation>Tiefe (m)</translation>
    </message>
    <message>
      <source>Depths (m), such as 0, 0.1, 0.2</source>
      <translation>Tiefen (m), etwa 0, 0.1, 0.2</translation>
    </message>
    <message>
      <source>Describe the weather and the ground during the flights and in the days before them.</source>
      <translation>Während der Flüge und an den Tagen davor, in Ihren eigenen Worten.</translation>
    </message>
    <message>
      <source>Destriped</source>
      <translation>Bereinigt</translation>
    </message>
    <message>
      <source>Diagonal angle of view (°)</source>
      <translation>Diagonaler Bildwinkel (°)</translation>
    </message>
    <message>
      <source>Difference</source>
      <translation>Differenz</translation>
    </message>
    <message>
      <source>Difference and ATI</source>
      <translation>Differenz und ATI</translation>
    </message>
    <message>
      <source>Diffusivity (mm²/s)</source>
      <translation>Temperaturleitfähigkeit (mm²/s)</translation>
    </message>
    <message>
      <source>Diffusivity (m²/s)</source>
      <translation>Temperaturleitfähigkeit (m²/s)</translation>
    </message>
    <message>
      <source>Directional</source>
      <translation>Richtungsgefiltert</translation>
    </message>
    <message>
      <source>Directional filter</source>
      <translation>Richtungsfilter</translation>
    </message>
    <message>
      <source>Disable or enable the selected pairs</source>
      <translation>Gewählte Paare deaktivieren oder aktivieren</translation>
    </message>
    <message>
      <source>Disagreement of overlapping frames</source>
      <translation>Abweichung überlappender Einzelbilder</translation>
    </message>
    <message>
      <source>Disagreement of overlapping frames after ({unit})</source>
      <translation>Abweichung überlappender Einzelbilder nachher ({unit})</translation>
    </message>
    <message>
      <source>Disagreement of overlapping frames before ({unit})</source>
      <translation>Abweichung überlappender Einzelbilder vorher ({unit})</translation>
    </message>
    <message>
      <source>Discard</source>
      <translation>Verwerfen</translation>
    </message>
    <message>
      <source>Distance</source>
      <translation>Entfernung</translation>
    </message>
    <message>
      <source>Distance (m)</source>
      <translation>Entfernung (m)</translation>
    </message>
    <message>
      <source>Distance ({unit})</source>
      <translation>Entfernung ({unit})</translation>
    </message>
    <message>
      <source>Distance raster</source>
      <translation>Entfernungsraster</translation>
    </message>
    <message>
      <source>Distance to keep (m)</source>
      <translation>Einzuhaltender Abstand (m)</translation>
    </message>
    <message>
      <source>Distance to the sun (AU)</source>
      <translation>Entfernung zur Sonne (AE)</translation>
    </message>
    <message>
      <source>Ditches and enclosures</source>
      <translation>Gräben und Einfriedungen</translation>
    </message>
    <message>
      <source>Divides each band by its mean over a reference area. This removes the colour of the sunlight and the different gains of the bands, and needs no measured spectra. Choose an area that is bright, even and grey, such as concrete.</source>
      <translation>Teilt jeden Kanal durch seinen Mittelwert über einer Bezugsfläche. Das entfernt die Farbe des Sonnenlichts und die unterschiedlichen Verstärkungen der Kanäle, wenn keine Spektren gemessen wurden. Wählen Sie etwas Helles, Gleichmäßiges und Graues, etwa Beton.</translation>
    </message>
    <message>
      <source>Document</source>
      <translation>Dokument</translation>
    </message>
    <message>
      <source>Does not show</source>
      <translation>Nicht zu sehen</translation>
    </message>
    <message>
      <source>Draw a ditch or a wall (L)</source>
      <translation>Graben oder Mauer zeichnen (L)</translation>
    </message>
    <message>
      <source>Draw a pit or an outline (D)</source>
      <translation>Grube oder Umriss zeichnen (D)</translation>
    </message>
    <message>
      <source>Draw a profile first.</source>
      <translation>Zeichnen Sie zuerst ein Profil.</translation>
    </message>
    <message>
      <source>Draw the line right across {name}, from outside to outside.</source>
      <translation>Ziehen Sie die Linie ganz über {name}, von außen nach außen.</translation>
    </message>
    <message>
      <source>Drawing (O)</source>
      <translation>Zeichnung (O)</translation>
    </message>
    <message>
      <source>Drift and pattern</source>
      <translation>Drift und Sensormuster</translation>
    </message>
    <message>
      <source>Drift and stripes</source>
      <translation>Drift und Streifen</translation>
    </message>
    <message>
      <source>Drift only</source>
      <translation>Nur Drift</translation>
    </message>
    <message>
      <source>Drift, {image}</source>
      <translation>Drift, {image}</translation>
    </message>
    <message>
      <source>E0 is divided by the square of this distance. If you leave it empty, it is computed from the time of the image. Without a time, it is 1.</source>
      <translation>E0 wird durch ihr Quadrat geteilt. Ohne Angabe folgt sie aus dem Zeitpunkt oder ist sonst 1.</translation>
    </message>
    <message>
      <source>EXCLUDE has “{cell}”; give band numbers from 1 to {count}, like 1, 6, 8-10.</source>
      <translation>EXCLUDE enthält „{cell}“; geben Sie Kanalnummern von 1 bis {count} an, etwa 1, 6, 8-10.</translation>
    </message>
    <message>
      <source>Each contrast is that in the image named under the mark's pictures. A plus means warmer or higher.</source>
      <translation>Jeder Kontrast gilt für das Bild, das unter den Bildern des Merkmals genannt ist. Plus heißt wärmer oder höher.</translation>
    </message>
    <message>
      <source>Each corner of a trench gets a waypoint too. For CAD, write a DXF file. It is in the site's own CRS, and has one layer for each interpretation and one for the trenches.</source>
      <translation>Auch jede Ecke eines Schnitts erhält einen Wegpunkt. Eine DXF-Datei ist für CAD: Sie liegt im KBS der Fundstelle und hat einen Layer für jede Deutung und einen für die Schnitte.</translation>
    </message>
    <message>
      <source>Each frame is first placed by the position and angles in its metadata tags. The frames are then matched to each other, and all positions, angles and the lens are adjusted together. Last, the overlaps are used to solve reading = ground + the frame's offset + the sensor's pattern. Fly with 80 % overlap along the strips and 70 % between them.</source>
      <translation>Die Einzelbilder werden zunächst nach ihren Metadaten platziert und miteinander verknüpft, und alle Kamerapositionen, Blickrichtungen und das Objektiv werden gemeinsam ausgeglichen. Dann wird aus den Überlappungen die Gleichung Messwert = Boden + Offset des Einzelbildes + Sensormuster gelöst. Fliegen Sie mit 80 % Überlappung entlang der Flugstreifen und 70 % zwischen ihnen.</translation>
    </message>
    <message>
      <source>Each frame's offset ({unit})</source>
      <translation>Offset je Einzelbild ({unit})</translation>
    </message>
    <message>
      <source>Each mark in the images</source>
      <translation>Jedes Merkmal in den Bildern</translation>
    </message>
    <message>
      <source>Each patch of wet soil is a polygon with its area.</source>
      <translation>Mit ihren Flächengrößen.</translation>
    </message>
    <message>
      <source>Each pixel has the response of the strongest filter.</source>
      <translation>Der stärkste Filter an jedem Pixel.</translation>
    </message>
    <message>
      <source>Each pixel has the strongest response of all the bearings.</source>
      <translation>Die stärkste Antwort an jedem Pixel.</translation>
    </message>
    <message>
      <source>Each pixel is shown minus the even trend of the ground in a square of {side} around it. Strong marks get a halo.</source>
      <translation>Jedes Pixel abzüglich des gleichmäßigen Verlaufs in einem Quadrat von {side} ringsum. Starke Merkmale erhalten einen Hof.</translation>
    </message>
    <message>
      <source>Each pixel is then compared with the ground that is bare on both dates, and not with the whole scene.</source>
      <translation>Mit Boden, der an beiden Terminen offen ist, statt mit der ganzen Szene.</translation>
    </message>
    <message>
      <source>Each point has the correction that was applied there, and its cross-validation residual.</source>
      <translation>Jeweils mit Korrektur und kreuzvalidiertem Residuum.</translation>
    </message>
    <message>
      <source>Each polygon then gets its own statistics, which brings out faint marks in a field.</source>
      <translation>Jedes erhält eine eigene Statistik, was schwache Merkmale in einem Schlag hervorhebt.</translation>
    </message>
    <message>
      <source>Each trench has its own name, and the names of the marks that it cuts.</source>
      <translation>Jeder mit seinem Namen und denen der Merkmale, die er schneidet.</translation>
    </message>
    <message>
      <source>Earth resistance</source>
      <translation>Bodenwiderstand</translation>
    </message>
    <message>
      <source>Edit</source>
      <translation>Bearbeiten</translation>
    </message>
    <message>
      <source>Edit a Copy of “{model}”…</source>
      <translation>Kopie von „{model}“ bearbeiten…</translation>
    </message>
    <message>
      <source>Either</source>
      <translation>Beides</translation>
    </message>
    <message>
      <source>Elevation (m)</source>
      <translation>Geländehöhe (DHM, m)</translation>
    </message>
    <message>
      <source>Elevation model</source>
      <translation>Höhenmodell</translation>
    </message>
    <message>
      <source>Emissivity</source>
      <translation>Emissionsgrad</translation>
    </message>
    <message>
      <source>Emissivity from reflectance</source>
      <translation>Emissionsgrad aus Reflexionsgrad</translation>
    </message>
    <message>
      <source>Emissivity of bare soil</source>
      <translation>Emissionsgrad von offenem Boden</translation>
    </message>
    <message>
      <source>Emissivity of full cover</source>
      <translation>Emissionsgrad bei voller Bedeckung</translation>
    </message>
    <message>
      <source>Emissivity of the plates</source>
      <translation>Emissionsgrad der Platten</translation>
    </message>
    <message>
      <source>Emissivity raster</source>
      <translation>Raster des Emissionsgrads</translation>
    </message>
    <message>
      <source>Emissivity {emissivity:.3g}, distance {distance_m:.4g} m, humidity {humidity_percent:.0f} %, air at {air_c:.1f} °C and surroundings at {reflected_c:.1f} °C.</source>
      <translation>Emissionsgrad {emissivity:.3g}, Entfernung {distance_m:.4g} m, Luftfeuchte {humidity_percent:.0f} %, Luft bei {air_c:.1f} °C und Umgebung bei {reflected_c:.1f} °C.</translation>
    </message>
    <message>
      <source>Empirical line to reflectance</source>
      <translation>Reflexionsgrad aus empirischer Gerade</translation>
    </message>
    <message>
      <source>Empirical line to temperature</source>
      <translation>Temperatur aus empirischer Gerade</translation>
    </message>
    <message>
      <source>Enclosure</source>
      <translation>Einfriedung</translation>
    </message>
    <message>
      <source>End the name of OUTPUT with .gpx, .kml, .csv or .dxf, not “{name}”.</source>
      <translation>Lassen Sie den Namen von OUTPUT auf .gpx, .kml, .csv oder .dxf enden, nicht „{name}“.</translation>
    </message>
    <message>
      <source>Enhance</source>
      <translation>Aufbereiten</translation>
    </message>
    <message>
      <source>Equal angles (rotating mirror)</source>
      <translation>Gleiche Winkel (Drehspiegel)</translation>
    </message>
    <message>
      <source>Equalise</source>
      <translation>Histogrammausgleich</translation>
    </message>
    <message>
      <source>Error (K)</source>
      <translation>Fehler (K)</translation>
    </message>
    <message>
      <source>Error up to 0.5 px</source>
      <translation>Fehler bis 0.5 px</translation>
    </message>
    <message>
      <source>Estimated noise (K)</source>
      <translation>Geschätztes Rauschen (K)</translation>
    </message>
    <message>
      <source>Every band is constant, so there are no components: {bands}.</source>
      <translation>Jeder Kanal ist konstant, daher gibt es keine Komponenten: {bands}.</translation>
    </message>
    <message>
      <source>Every trench has this size.</source>
      <translation>Jedes Schnitts.</translation>
    </message>
    <message>
      <source>Exchange coefficient (W m⁻² K⁻¹)</source>
      <translation>Wärmeübergangskoeffizient (W m⁻² K⁻¹)</translation>
    </message>
    <message>
      <source>Explained</source>
      <translation>Erklärt</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>Exportieren</translation>
    </message>
    <message>
      <source>Export for a GPS or CAD…</source>
      <translation>Für GPS oder CAD exportieren…</translation>
    </message>
    <message>
      <source>Export marks for a GPS</source>
      <translation>Merkmale für GPS exportieren</translation>
    </message>
    <message>
      <source>Export the profile</source>
      <translation>Profil exportieren</translation>
    </message>
    <message>
      <source>Exports the marks for a GPS receiver, a phone or Google Earth, so that you can find them in the field. Each mark gets a waypoint with its name, and each wall and ditch of its plan gets a track. Accepted marks come first.</source>
      <translation>Bringt die Merkmale ins Gelände: für jedes ein benannter Wegpunkt und ein Track entlang jeder Mauer und jedes Grabens seines Plans, für einen GPS-Empfänger, ein Telefon oder Google Earth. Angenommene Merkmale kommen zuerst.</translation>
    </message>
    <message>
      <source>Extra copy of the report</source>
      <translation>Zusätzliche Kopie des Berichts</translation>
    </message>
    <message>
      <source>Extrapolated</source>
      <translation>Extrapoliert</translation>
    </message>
    <message>
      <source>Extrapolated share of the map (%)</source>
      <translation>Extrapolierter Anteil der Karte (%)</translation>
    </message>
    <message>
      <source>Extrapolation</source>
      <translation>Extrapolation</translation>
    </message>
    <message>
      <source>FEATHER may be {most:.4g} m at most here.</source>
      <translation>FEATHER darf hier höchstens {most:.4g} m betragen.</translation>
    </message>
    <message>
      <source>FOLDER holds no thermal frame that can be used. Files left out: {reasons}. It needs radiometric JPEGs or TIFF frames that look down, with GPS tags or a table as POSITIONS.</source>
      <translation>FOLDER enthält kein verwendbares thermisches Einzelbild. Ausgelassene Dateien: {reasons}. Nötig sind nach unten blickende radiometrische JPEGs oder TIFF-Einzelbilder, mit GPS-Metadaten oder einer Tabelle als POSITIONS.</translation>
    </message>
    <message>
      <source>FOLDER holds over {most} files. Choose the one that holds the frames.</source>
      <translation>FOLDER enthält über {most} Dateien. Wählen Sie den Ordner mit den Einzelbildern.</translation>
    </message>
    <message>
      <source>FOLDER “{path}” has no “{name}”. Choose the folder of a survey's results.</source>
      <translation>FOLDER „{path}“ enthält keine Datei „{name}“. Wählen Sie das Verzeichnis mit den Ergebnissen einer Prospektion.</translation>
    </message>
    <message>
      <source>FOLDER “{path}” has none of the survey's images. Put them back.</source>
      <translation>FOLDER „{path}“ enthält keines der Bilder der Prospektion. Legen Sie sie wieder dort ab.</translation>
    </message>
    <message>
      <source>FOLDER: “{path}” is not a folder. Choose the one that holds the frames.</source>
      <translation>FOLDER: „{path}“ ist kein Ordner. Wählen Sie den Ordner mit den Einzelbildern.</translation>
    </message>
    <message>
      <source>Fahrenheit</source>
      <translation>Fahrenheit</translation>
    </message>
    <message>
      <source>Field</source>
      <translation>Schlag</translation>
    </message>
    <message>
      <source>Field boundaries</source>
      <translation>Schlaggrenzen</translation>
    </message>
    <message>
      <source>Field of day temperatures</source>
      <translation>Feld der Tagtemperaturen</translation>
    </message>
    <message>
      <source>Field of night temperatures</source>
      <translation>Feld der Nachttemperaturen</translation>
    </message>
    <message>
      <source>Field of view (°)</source>
      <translation>Öffnungswinkel (°)</translation>
    </message>
    <message>
      <source>Field spectra</source>
      <translation>Geländespektren</translation>
    </message>
    <message>
      <source>File</source>
      <translation>Datei</translation>
    </message>
    <message>
      <source>Files</source>
      <translation>Dateien</translation>
    </message>
    <message>
      <source>Files left out</source>
      <translation>Ausgelassene Dateien</translation>
    </message>
    <message>
      <source>File…</source>
      <translation>Datei…</translation>
    </message>
    <message>
      <source>Filter</source>
      <translation>Filter</translation>
    </message>
    <message>
      <source>Filtered</source>
      <translation>Gefiltert</translation>
    </message>
    <message>
      <source>Filters alone</source>
      <translation>Nur Filter</translation>
    </message>
    <message>
      <source>Find anomalies</source>
      <translation>Anomalien suchen</translation>
    </message>
    <message>
      <source>Find on this page</source>
      <translation>Auf dieser Seite suchen</translation>
    </message>
    <message>
      <source>Find points</source>
      <translation>Punkte suchen</translation>
    </message>
    <message>
      <source>Findings</source>
      <translation>Testergebnisse</translation>
    </message>
    <message>
      <source>Finds bare ground that has darkened more than the rest of the scene, as wet soil does. It needs red and near-infrared reflectance factors from a dry date and from a later date. Hapke's model converts them to the single-scattering albedo w, which does not depend on the position of the sun. Greenness is measured by the perpendicular vegetation index, PVI = (near infrared − red) / √2.</source>
      <translation>Findet offenen Boden, der stärker nachgedunkelt ist als die Szene, anhand der Reflexionsfaktoren in Rot und Nahinfrarot eines trockenen und eines späteren Termins. Das Hapke-Modell liefert die Einfachstreualbedo w, die nicht vom Sonnenstand abhängt. Das Maß der Begrünung ist PVI = (Nahinfrarot − Rot) / √2.</translation>
    </message>
    <message>
      <source>First pixel of a line</source>
      <translation>Erstes Pixel einer Scanzeile</translation>
    </message>
    <message>
      <source>Fitted to the images, the exchange coefficient is {value:.1f} W m⁻² K⁻¹ at the time of the day flight. The fit assumes that their temperatures are right to within IMAGE_UNCERTAINTY.</source>
      <translation>An die Bilder angepasst, beträgt der Wärmeübergang beim Tagflug {value:.1f} W m⁻² K⁻¹. Die Anpassung setzt voraus, dass ihre Temperaturen bis auf IMAGE_UNCERTAINTY stimmen.</translation>
    </message>
    <message>
      <source>Flat array (pushbroom)</source>
      <translation>Ebener Zeilensensor (Pushbroom)</translation>
    </message>
    <message>
      <source>Flat band</source>
      <translation>Rechteckiger Kanal</translation>
    </message>
    <message>
      <source>Flat field</source>
      <translation>Flat-Field-Korrektur</translation>
    </message>
    <message>
      <source>Flat-fielded</source>
      <translation>Flat-Field-korrigiert</translation>
    </message>
    <message>
      <source>Flicker</source>
      <translation>Wechselbild</translation>
    </message>
    <message>
      <source>Flight</source>
      <translation>Flug</translation>
    </message>
    <message>
      <source>Flight lines</source>
      <translation>Flugstreifen</translation>
    </message>
    <message>
      <source>Flight number</source>
      <translation>Nummer des Fluges</translation>
    </message>
    <message>
      <source>Flights and equipment</source>
      <translation>Flüge und Ausrüstung</translation>
    </message>
    <message>
      <source>Flux ratio α, air to ground</source>
      <translation>Verhältnis α der Wärmeströme, Luft zu Boden</translation>
    </message>
    <message>
      <source>Fly at about {day} and {night} on the logger's clock ({clock}).</source>
      <translation>Fliegen Sie gegen {day} und {night} nach der Uhr des Loggers ({clock}).</translation>
    </message>
    <message>
      <source>Folder for levelled frames</source>
      <translation>Ordner für angeglichene Einzelbilder</translation>
    </message>
    <message>
      <source>Folder for the results</source>
      <translation>Verzeichnis für die Ergebnisse</translation>
    </message>
    <message>
      <source>Folder of day frames</source>
      <translation>Ordner der Einzelbilder vom Tag</translation>
    </message>
    <message>
      <source>Folder of frames</source>
      <translation>Ordner der Einzelbilder</translation>
    </message>
    <message>
      <source>Folder of night frames</source>
      <translation>Ordner der Einzelbilder aus der Nacht</translation>
    </message>
    <message>
      <source>Folder of the survey</source>
      <translation>Verzeichnis der Prospektion</translation>
    </message>
    <message>
      <source>Folder…</source>
      <translation>Ordner…</translation>
    </message>
    <message>
      <source>Footprints</source>
      <translation>Bildumrisse</translation>
    </message>
    <message>
      <source>For each band, it fits reflectance = gain × value + offset to targets whose spectra were measured on the ground. With one target the line goes through zero, and haze is not removed. Use a dark and a bright target, and a third one to check them. Bands that the spectra do not cover, such as thermal bands, are copied unchanged.</source>
      <translation>Passt für jeden Kanal Reflexionsgrad = Verstärkung × Wert + Offset an, anhand von Kalibrierflächen, deren Spektren am Boden gemessen wurden. Eine einzelne ergibt eine Gerade durch null, die den Dunst im Bild belässt; verwenden Sie eine dunkle und eine helle sowie eine dritte zur Kontrolle. Kanäle außerhalb der Spektren, etwa thermale, werden unverändert übernommen.</translation>
    </message>
    <message>
      <source>For: {reasons}.</source>
      <translation>Dafür: {reasons}.</translation>
    </message>
    <message>
      <source>Form</source>
      <translation>Typ</translation>
    </message>
    <message>
      <source>Fraction</source>
      <translation>Anteil</translation>
    </message>
    <message>
      <source>Frame</source>
      <translation>Einzelbild</translation>
    </message>
    <message>
      <source>Frames at each place</source>
      <translation>Einzelbilder je Stelle</translation>
    </message>
    <message>
      <source>Frames in FLIR's format give °C. DJI's frames give the raw signal, unless you ask for degrees or put DJI's exported TIFFs beside them. Where the tags and the pictures disagree, the pictures are trusted. The log says where frames still do not fit together.</source>
      <translation>Einzelbilder im FLIR-Format ergeben °C. Die von DJI ergeben das Rohsignal, außer wenn Temperaturen verlangt werden oder die von DJI exportierten TIFFs daneben liegen. Wo sich Metadaten und Bilder widersprechen, gelten die Bilder, und das Protokoll nennt die Stellen, an denen Einzelbilder dennoch nicht zusammenpassen.</translation>
    </message>
    <message>
      <source>Frames placed and levelled: {count}.</source>
      <translation>Platzierte und angeglichene Einzelbilder: {count}.</translation>
    </message>
    <message>
      <source>Frames placed by their tags alone</source>
      <translation>Nur nach Metadaten platzierte Einzelbilder</translation>
    </message>
    <message>
      <source>Frames used</source>
      <translation>Verwendete Einzelbilder</translation>
    </message>
    <message>
      <source>Frames: {count}, from {height:.0f} m above the ground, with pixels of {pixel:.3g} m.</source>
      <translation>Einzelbilder: {count}, aus {height:.0f} m über Grund, mit Pixeln von {pixel:.3g} m.</translation>
    </message>
    <message>
      <source>From the bands of {name}.</source>
      <translation>Aus den Kanälen von {name}.</translation>
    </message>
    <message>
      <source>From the image's metadata</source>
      <translation>Aus den Metadaten des Bildes</translation>
    </message>
    <message>
      <source>Further images</source>
      <translation>Weitere Bilder</translation>
    </message>
    <message>
      <source>Further marks with a likely surface cause, such as shade or wheel tracks: {count}.</source>
      <translation>Weitere Merkmale mit wahrscheinlicher Ursache an der Oberfläche, etwa Schatten oder Fahrspuren: {count}.</translation>
    </message>
    <message>
      <source>GDAL does not open it</source>
      <translation>GDAL öffnet die Datei nicht</translation>
    </message>
    <message>
      <source>GROUP_FIELD gives {count} groups, and must give 1 to {most}.</source>
      <translation>GROUP_FIELD ergibt {count} Gruppen, muss aber 1 bis {most} ergeben.</translation>
    </message>
    <message>
      <source>Gain</source>
      <translation>Verstärkung</translation>
    </message>
    <message>
      <source>Gain (K per image unit)</source>
      <translation>Verstärkung (K je Bildeinheit)</translation>
    </message>
    <message>
      <source>Gap, bridged</source>
      <translation>Lücke, überbrückt</translation>
    </message>
    <message>
      <source>Gaps have no data.</source>
      <translation>Lücken haben keine Daten.</translation>
    </message>
    <message>
      <source>Gathers what many bands show into a few images, in which faint marks are often clearer.</source>
      <translation>Fasst den Inhalt vieler Kanäle in wenigen Bildern zusammen, in denen schwache Merkmale oft deutlicher sind.</translation>
    </message>
    <message>
      <source>Gaussian</source>
      <translation>Gauß</translation>
    </message>
    <message>
      <source>Geocorrect a scanner strip</source>
      <translation>Scannerstreifen geokorrigieren</translation>
    </message>
    <message>
      <source>Geocorrected strip</source>
      <translation>Geokorrigierter Streifen</translation>
    </message>
    <message>
      <source>Geophysics</source>
      <translation>Geophysik</translation>
    </message>
    <message>
      <source>Give 0 if the column should not be used.</source>
      <translation>0 lässt sie aus.</translation>
    </message>
    <message>
      <source>Give DJI's frames in °C</source>
      <translation>Einzelbilder von DJI in °C ausgeben</translation>
    </message>
    <message>
      <source>Give GEOLOCATION or NAVIGATION, not both.</source>
      <translation>Geben Sie GEOLOCATION oder NAVIGATION an, nicht beides.</translation>
    </message>
    <message>
      <source>Give WEATHER, or lower EXCHANGE or ALBEDO, or raise TRANSMITTANCE or AIR_RANGE.</source>
      <translation>Geben Sie WEATHER an, verringern Sie EXCHANGE oder ALBEDO, oder erhöhen Sie TRANSMITTANCE oder AIR_RANGE.</translation>
    </message>
    <message>
      <source>Give a GCP file with a few rough control points, from which the matching starts.</source>
      <translation>Eine Passpunktdatei mit groben Punkten für den Anfang.</translation>
    </message>
    <message>
      <source>Give a QGIS .points file, an ENVI .pts file or an ArcGIS link table.</source>
      <translation>.points von QGIS, .pts von ENVI oder eine ArcGIS-Link-Tabelle.</translation>
    </message>
    <message>
      <source>Give a colour orthophoto, or a multispectral image whose bands have names.</source>
      <translation>In Farbe oder multispektral mit benannten Kanälen.</translation>
    </message>
    <message>
      <source>Give a digital surface model, whose heights include bushes and buildings.</source>
      <translation>Höhen einschließlich Büschen und Gebäuden.</translation>
    </message>
    <message>
      <source>Give a table with the columns band, gain and offset.</source>
      <translation>Eine Tabelle mit den Spalten band, gain und offset.</translation>
    </message>
    <message>
      <source>Give an IGM or location file of the same size as the strip. Its first band is x or longitude, and its second is y or latitude.</source>
      <translation>Eine IGM- oder Positionsdatei in der Größe des Streifens: x oder geografische Länge, dann y oder Breite.</translation>
    </message>
    <message>
      <source>Give an elevation model for hilly ground. Gentle slopes do not need one.</source>
      <translation>Für hügeliges Gelände. Bei sanften Hängen nicht nötig.</translation>
    </message>
    <message>
      <source>Give an odd number.</source>
      <translation>Eine ungerade Zahl.</translation>
    </message>
    <message>
      <source>Give an orthophoto, or the mosaic of another flight.</source>
      <translation>Ein Orthofoto oder der andere Flug.</translation>
    </message>
    <message>
      <source>Give band numbers, counted through all the rasters. An example is 1, 6, 8-10.</source>
      <translation>Über alle Raster hinweg gezählt, etwa 1, 6, 8-10.</translation>
    </message>
    <message>
      <source>Give either TRANSMITTANCE, or DISTANCE with or without a table. Each may be a number or a raster.</source>
      <translation>Geben Sie entweder TRANSMITTANCE oder DISTANCE mit oder ohne Tabelle an, jeweils als Zahl oder als Raster.</translation>
    </message>
    <message>
      <source>Give either {image} or {folder}, not both.</source>
      <translation>Geben Sie entweder {image} oder {folder} an, nicht beides.</translation>
    </message>
    <message>
      <source>Give it in W m⁻² sr⁻¹ µm⁻¹, and not in counts.</source>
      <translation>In W m⁻² sr⁻¹ µm⁻¹, nicht in Rohwerten.</translation>
    </message>
    <message>
      <source>Give it in the unit of radiance that you chose.</source>
      <translation>In der gewählten Einheit der Strahldichte.</translation>
    </message>
    <message>
      <source>Give it in the unit of the image. Values beyond it are left out of the statistics, and are shown as black or white.</source>
      <translation>In den Einheiten des Bildes. Werte jenseits davon gehen in keine Statistik ein und erscheinen schwarz oder weiß.</translation>
    </message>
    <message>
      <source>Give it in °C. A value above 150 is read as kelvin.</source>
      <translation>In °C oder, bei Werten über 150, in Kelvin.</translation>
    </message>
    <message>
      <source>Give lines or polygons.</source>
      <translation>Linien oder Polygone.</translation>
    </message>
    <message>
      <source>Give one depth for each column of temperatures, in the order of the columns. A negative depth is above the ground.</source>
      <translation>Eine für jede Temperaturspalte, in deren Reihenfolge. Negative Werte liegen über dem Boden.</translation>
    </message>
    <message>
      <source>Give one wavelength or range for each band, in nm or µm. An example is 475, 560, 630-690.</source>
      <translation>Eine für jeden Kanal, in nm oder µm, etwa 475, 560, 630-690.</translation>
    </message>
    <message>
      <source>Give points or polygons in any CRS, or a table with coordinates.</source>
      <translation>Punkte oder Polygone in beliebigem KBS oder eine Tabelle mit Koordinaten.</translation>
    </message>
    <message>
      <source>Give polygons in any CRS. Pixels outside them become nodata, and are left out of all statistics.</source>
      <translation>Polygone in beliebigem KBS. Außerhalb erhält das Ergebnis den Leerwert und geht in keine Statistik ein.</translation>
    </message>
    <message>
      <source>Give polygons in any CRS. The result is nodata outside them, but samples that lie outside are still used.</source>
      <translation>Polygone in beliebigem KBS. Außerhalb erhält das Ergebnis den Leerwert; Proben dort zählen trotzdem.</translation>
    </message>
    <message>
      <source>Give polygons in any CRS. The result is nodata outside them, but shadows that lie outside are still used.</source>
      <translation>Polygone in beliebigem KBS. Außerhalb erhält das Ergebnis den Leerwert; Schatten dort zählen trotzdem.</translation>
    </message>
    <message>
      <source>Give polygons in any CRS. The result is nodata outside them, but targets that lie outside are still used.</source>
      <translation>Polygone in beliebigem KBS. Außerhalb erhält das Ergebnis den Leerwert; Kalibrierflächen dort zählen trotzdem.</translation>
    </message>
    <message>
      <source>Give polygons or points in any CRS. All their pixels together are the reference area.</source>
      <translation>Polygone oder Punkte in beliebigem KBS; alle ihre Pixel werden zusammengefasst.</translation>
    </message>
    <message>
      <source>Give polygons, lines or points in any CRS, such as cables, trees and protected areas.</source>
      <translation>Polygone, Linien oder Punkte in beliebigem KBS, etwa Kabel, Bäume und Schutzgebiete.</translation>
    </message>
    <message>
      <source>Give the bearings clockwise from north, with commas between them.</source>
      <translation>Im Uhrzeigersinn ab Nord, durch Kommas getrennt.</translation>
    </message>
    <message>
      <source>Give the column's name, or its number counted from 1. If you leave this empty, the column is found by its name.</source>
      <translation>Ihr Name oder ihre Nummer, ab 1 gezählt. Ohne Angabe wird sie am Namen erkannt.</translation>
    </message>
    <message>
      <source>Give the field boundaries, in any CRS. Each field is enhanced and searched separately.</source>
      <translation>Schlaggrenzen in beliebigem KBS. Jeder Schlag wird einzeln aufbereitet und durchsucht.</translation>
    </message>
    <message>
      <source>Give the field boundaries, in any CRS. If you leave this empty, the fields of the survey are used.</source>
      <translation>Schlaggrenzen in beliebigem KBS. Ohne Angabe die der Prospektion.</translation>
    </message>
    <message>
      <source>Give the height above the ground, and not the height above sea level.</source>
      <translation>Nicht über dem Meeresspiegel.</translation>
    </message>
    <message>
      <source>Give the number of the band, counted from 1.</source>
      <translation>Der zu verwendende Kanal, ab 1 gezählt.</translation>
    </message>
    <message>
      <source>Give the numbers of the columns, counted from 1, in the same order as the depths.</source>
      <translation>Ab 1 gezählt, in der Reihenfolge der Tiefen.</translation>
    </message>
    <message>
      <source>Give the raster of distances that “Project an oblique frame” writes.</source>
      <translation>Wie es „Schrägaufnahme projizieren“ schreibt.</translation>
    </message>
    <message>
      <source>Give the spectra of the targets if the multispectral image is not yet calibrated to reflectance.</source>
      <translation>Der Kalibrierflächen, falls das Multispektralbild noch keine Reflexionsgrade enthält.</translation>
    </message>
    <message>
      <source>Give the transmittance τ, or a distance. If you give a distance, τ is read from your camera's transmittance table. Without a table, it comes from a formula in humidity and temperature that camera makers use. That formula fails over kilometres of humid air.</source>
      <translation>Geben Sie den Transmissionsgrad τ oder eine Entfernung an. Bei einer Entfernung stammt τ aus der Tabelle Ihrer Kamera, sonst aus einer Herstellerformel in Luftfeuchte und Temperatur, die über Kilometer feuchter Luft versagt.</translation>
    </message>
    <message>
      <source>Give this for a table that has no CRS. If you leave it empty, longitude and latitude are read as WGS 84, and x and y are read in the CRS of the image.</source>
      <translation>Für eine Tabelle, die keines hat. Sonst gelten Länge und Breite als WGS 84 und x und y als im KBS des Bildes.</translation>
    </message>
    <message>
      <source>Good</source>
      <translation>Gut</translation>
    </message>
    <message>
      <source>Greatest</source>
      <translation>Maximum</translation>
    </message>
    <message>
      <source>Greatest cover</source>
      <translation>Größter Bedeckungsgrad</translation>
    </message>
    <message>
      <source>Greatest depth seen (m)</source>
      <translation>Größte Erkundungstiefe (m)</translation>
    </message>
    <message>
      <source>Greatest distance (m)</source>
      <translation>Größte Entfernung (m)</translation>
    </message>
    <message>
      <source>Greatest value that counts</source>
      <translation>Größter berücksichtigter Wert</translation>
    </message>
    <message>
      <source>Green</source>
      <translation>Grün</translation>
    </message>
    <message>
      <source>Grid: {crs}</source>
      <translation>Gitter: {crs}</translation>
    </message>
    <message>
      <source>Ground</source>
      <translation>Boden</translation>
    </message>
    <message>
      <source>Ground (°C)</source>
      <translation>Boden (°C)</translation>
    </message>
    <message>
      <source>Ground Control Points</source>
      <translation>Passpunkte</translation>
    </message>
    <message>
      <source>Ground Control Points…</source>
      <translation>Passpunkte…</translation>
    </message>
    <message>
      <source>Ground control points</source>
      <translation>Passpunkte</translation>
    </message>
    <message>
      <source>Ground elevation (m)</source>
      <translation>Geländehöhe (m)</translation>
    </message>
    <message>
      <source>Ground of known inertia</source>
      <translation>Boden bekannter Trägheit</translation>
    </message>
    <message>
      <source>Ground targets</source>
      <translation>Kalibrierflächen</translation>
    </message>
    <message>
      <source>Ground temperature (°C)</source>
      <translation>Bodentemperatur (°C)</translation>
    </message>
    <message>
      <source>Ground to avoid</source>
      <translation>Zu meidende Flächen</translation>
    </message>
    <message>
      <source>Ground with more plant cover than this counts as vegetated.</source>
      <translation>Darüber gilt der Boden als bewachsen.</translation>
    </message>
    <message>
      <source>Ground without a mark may still be disturbed. A buried feature shows only if it changes the surface at the hour of the flight. That depends on its depth, the moisture of the soil, the plants and the weather of the days before. Another flight may show other features.</source>
      <translation>Boden ohne Merkmal ist damit nicht als ungestört erwiesen. Ein Befund im Boden zeigt sich nur, wenn er die Oberfläche zur Stunde des Flugs verändert. Das hängt von seiner Tiefe, der Bodenfeuchte, dem Bewuchs und dem Wetter der Tage davor ab. Ein anderer Flug kann andere Befunde zeigen.</translation>
    </message>
    <message>
      <source>Group field</source>
      <translation>Gruppenfeld</translation>
    </message>
    <message>
      <source>HOT_TEMPERATURE must be above COLD_TEMPERATURE.</source>
      <translation>HOT_TEMPERATURE muss über COLD_TEMPERATURE liegen.</translation>
    </message>
    <message>
      <source>HTML files</source>
      <translation>HTML-Dateien</translation>
    </message>
    <message>
      <source>Hand on</source>
      <translation>Weitergeben</translation>
    </message>
    <message>
      <source>Height above the ground (m)</source>
      <translation>Höhe über Grund (m)</translation>
    </message>
    <message>
      <source>Help</source>
      <translation>Hilfe</translation>
    </message>
    <message>
      <source>High pass</source>
      <translation>Hochpass</translation>
    </message>
    <message>
      <source>Hour on the logger's clock</source>
      <translation>Stunde auf der Uhr des Loggers</translation>
    </message>
    <message>
      <source>Hours to leave out at the end</source>
      <translation>Am Ende auszulassende Stunden</translation>
    </message>
    <message>
      <source>Hours to leave out at the start</source>
      <translation>Am Anfang auszulassende Stunden</translation>
    </message>
    <message>
      <source>How the images were placed</source>
      <translation>Wie die Bilder verortet wurden</translation>
    </message>
    <message>
      <source>INPUT has no band between {low:g} and {high:g} µm, which this needs.</source>
      <translation>INPUT hat keinen Kanal zwischen {low:g} und {high:g} µm; ein solcher wird hier benötigt.</translation>
    </message>
    <message>
      <source>INPUTS must give from 2 to {most} bands, and gives {count}.</source>
      <translation>INPUTS muss 2 bis {most} Kanäle liefern, liefert aber {count}.</translation>
    </message>
    <message>
      <source>INTERVAL is below the noise of {noise:.2g} K, so the levels will be speckle. Widen it.</source>
      <translation>INTERVAL liegt unter dem Rauschen von {noise:.2g} K, daher ergeben die Stufen nur Sprenkel. Vergrößern Sie es.</translation>
    </message>
    <message>
      <source>If more scan lines than this in a row have no position, they are left out.</source>
      <translation>Fehlt die Position länger, werden diese Scanzeilen ausgelassen.</translation>
    </message>
    <message>
      <source>If the card holds several flights, they are counted from 1 in order of time. If you give no number, the longest flight is used.</source>
      <translation>Falls die Speicherkarte mehrere Flüge enthält: in zeitlicher Folge ab 1 gezählt. Ohne Angabe der längste.</translation>
    </message>
    <message>
      <source>If the folder holds earlier results of the same site, they are replaced. Your review of them is kept.</source>
      <translation>Frühere Ergebnisse derselben Fundstelle werden ersetzt; Ihre Sichtung bleibt erhalten.</translation>
    </message>
    <message>
      <source>If the survey was not made from memory cards, describe the dates, the camera and the flying height here.</source>
      <translation>Daten, Kamera und Höhe, falls keine Speicherkarte sie nennt.</translation>
    </message>
    <message>
      <source>If two neighbouring pixels lie further apart than this, the ground between them stays nodata.</source>
      <translation>Boden zwischen Nachbarpixeln, die weiter auseinanderliegen, behält den Leerwert.</translation>
    </message>
    <message>
      <source>If you choose the wrong side, the strip is mirrored.</source>
      <translation>Die falsche Seite spiegelt den Streifen.</translation>
    </message>
    <message>
      <source>If you give a surface model or an orthophoto, each thermal image is searched twice: as it is, and with the effects of the surface removed. The list is in order of priority. Marks caused by shade, standing objects, water, the targets and headlands go to its end.</source>
      <translation>Mit einem Oberflächenmodell oder einem Foto wird jedes Bild mit und ohne den Anteil durchsucht, den diese erklären. Die Liste ist nach Priorität geordnet: Schatten, aufragende Objekte, Wasser, die Kalibrierflächen und Vorgewende rücken ans Ende.</translation>
    </message>
    <message>
      <source>If you give a swath width, each value is the mean across the line, and the spread is its standard deviation. The value is empty where the raster has no data, or where half of the swath has no data.</source>
      <translation>Mit einer Breite ist der Wert das Mittel quer zur Linie und die Streuung dessen Standardabweichung. Der Wert ist leer, wo das Raster oder die Hälfte des Korridors keine Daten hat.</translation>
    </message>
    <message>
      <source>If you give no bearing, it looks for the clearest set of stripes. If it finds none, it removes only the drift. Tramlines differ from field to field. To remove them, give the fields as the mask and treat each polygon on its own.</source>
      <translation>Ohne Richtung wird die deutlichste Streifenschar gesucht; gibt es keine, wird nur die Drift entfernt. Fahrgassen unterscheiden sich von Schlag zu Schlag, behandeln Sie dafür also jedes Polygon einzeln.</translation>
    </message>
    <message>
      <source>If you give such ground, the exchange coefficient is fitted to it.</source>
      <translation>Der Wärmeübergang wird dann dort angepasst.</translation>
    </message>
    <message>
      <source>If you give this raster, it is used instead of the single value.</source>
      <translation>Ersetzt den Einzelwert.</translation>
    </message>
    <message>
      <source>If you leave this empty, 255 counts as saturated in an 8-bit image.</source>
      <translation>Ohne Angabe 255 bei 8-Bit-Bildern.</translation>
    </message>
    <message>
      <source>If you leave this empty, all the components are written.</source>
      <translation>Ohne Angabe alle.</translation>
    </message>
    <message>
      <source>If you leave this empty, an image with two bands is read as red and then near infrared. In other images, the band is found by its wavelength.</source>
      <translation>Ohne Angabe: 1 und 2 bei zwei Kanälen, sonst anhand der Wellenlänge bestimmt.</translation>
    </message>
    <message>
      <source>If you leave this empty, each line is 60 pixels long.</source>
      <translation>Ohne Angabe 60 Pixel.</translation>
    </message>
    <message>
      <source>If you leave this empty, ten times the height is used.</source>
      <translation>Ohne Angabe das Zehnfache der Höhe.</translation>
    </message>
    <message>
      <source>If you leave this empty, the band is found by its wavelength.</source>
      <translation>Ohne Angabe anhand der Wellenlänge bestimmt.</translation>
    </message>
    <message>
      <source>If you leave this empty, the camera's own setting is used.</source>
      <translation>Ohne Angabe wie in der Kamera eingestellt.</translation>
    </message>
    <message>
      <source>If you leave this empty, the fade is 40 pixels wide. It can be at most 250 pixels wide.</source>
      <translation>Ohne Angabe 40 Pixel, höchstens 250.</translation>
    </message>
    <message>
      <source>If you leave this empty, the highest PVI of the scene is used.</source>
      <translation>Ohne Angabe wird der höchste PVI der Szene verwendet.</translation>
    </message>
    <message>
      <source>If you leave this empty, the interval is chosen automatically.</source>
      <translation>Ohne Angabe wird es automatisch gewählt.</translation>
    </message>
    <message>
      <source>If you leave this empty, the pixel size in the middle of the frame is used.</source>
      <translation>Ohne Angabe die in der Bildmitte.</translation>
    </message>
    <message>
      <source>If you leave this empty, the pixel size of the frames is used.</source>
      <translation>Ohne Angabe die der Einzelbilder.</translation>
    </message>
    <message>
      <source>If you leave this empty, the smallest pixel size among the rasters is used.</source>
      <translation>Ohne Angabe die Pixelgröße des feinsten Rasters.</translation>
    </message>
    <message>
      <source>If you leave this empty, the typical pixel size of the strip is used.</source>
      <translation>Ohne Angabe die typische des Streifens.</translation>
    </message>
    <message>
      <source>If you remove only the stripes, changes that are wider than about 400 pixels are kept.</source>
      <translation>„Nur Streifen“ erhält, was breiter als etwa 400 Pixel ist.</translation>
    </message>
    <message>
      <source>If you save the trenches as trenches.gpkg in the survey's folder, they appear on its plan and in its export for a GPS. In a GeoPackage, a trench that you have moved or drawn is kept when you run this again.</source>
      <translation>Speichern Sie sie als trenches.gpkg im Ordner der Prospektion, dann kommen sie in deren Plan und in den Export für ein GPS. In einem GeoPackage bleibt ein Schnitt, den Sie verschoben oder gezeichnet haben, bei einem neuen Lauf erhalten.</translation>
    </message>
    <message>
      <source>If you skip this output, the report replaces report.html in the survey's folder.</source>
      <translation>Wird dies übersprungen, ersetzt der Bericht report.html im Verzeichnis der Prospektion.</translation>
    </message>
    <message>
      <source>Image</source>
      <translation>Bild</translation>
    </message>
    <message>
      <source>Image to align to</source>
      <translation>Referenzbild zum Ausrichten</translation>
    </message>
    <message>
      <source>Image to move</source>
      <translation>Quellbild</translation>
    </message>
    <message>
      <source>Image to warp</source>
      <translation>Zu entzerrendes Bild</translation>
    </message>
    <message>
      <source>Image value</source>
      <translation>Bildwert</translation>
    </message>
    <message>
      <source>Image {number} of {count} is on the map: {title}.</source>
      <translation>Bild {number} von {count} ist auf der Karte: {title}.</translation>
    </message>
    <message>
      <source>Images</source>
      <translation>Bilder</translation>
    </message>
    <message>
      <source>Images that do not match are refused. Sea, cloud and featureless ground get no tie points, so their position follows from the ground around them. RMSE is the cross-validation error in pixels of the reference image: it is measured at tie points that were left out of the fit. It includes the noise of those points, so the alignment is usually better than this figure.</source>
      <translation>Bilder, die nicht zusammenpassen, werden abgelehnt. Meer, Wolken und strukturloser Boden erhalten keine Verknüpfungspunkte und werden nach dem umgebenden Gelände platziert. Der RMSE ist in Referenzpixeln angegeben und stammt von Verknüpfungspunkten, die bei der Anpassung ausgelassen wurden; er enthält deren eigenes Rauschen, die Ausrichtung ist also meist besser.</translation>
    </message>
    <message>
      <source>Image…</source>
      <translation>Bild…</translation>
    </message>
    <message>
      <source>In a moving window, a one-tailed t-test compares the fall of each value with its mean fall in the scene. Ground counts as wet if three things are true: w fell significantly, PVI did not, and the plant cover is at most 0.3. The cover is PVI divided by its maximum.</source>
      <translation>In einem gleitenden Fenster vergleicht ein einseitiger t-Test jede Abnahme mit der mittleren Abnahme der Szene. Feuchter Boden hat eine signifikante Abnahme von w, keine des PVI und einen Bedeckungsgrad (PVI geteilt durch sein Maximum) von höchstens 0.3.</translation>
    </message>
    <message>
      <source>In the simple model, the unit is K⁻¹.</source>
      <translation>K⁻¹ im einfachen Modell.</translation>
    </message>
    <message>
      <source>In this map, 1 is open ground, 2 is low vegetation, 3 is a standing object, 4 is shade and 5 is water.</source>
      <translation>1 ist offener Boden, 2 niedriger Bewuchs, 3 ein aufragendes Objekt, 4 Schatten und 5 Wasser.</translation>
    </message>
    <message>
      <source>In {count} frames the tagged {tag} does not fit the pictures, so the pictures are trusted instead: {names}.</source>
      <translation>In {count} Einzelbildern passt die {tag} aus den Metadaten nicht zu den Bildern, die stattdessen gelten: {names}.</translation>
    </message>
    <message>
      <source>In {name}, a pattern of parallel lines with a spacing of {spacing:g} m and a bearing of {bearing:.0f}° is left out of the list.</source>
      <translation>{name}: Ein Muster paralleler Linien mit {spacing:g} m Abstand und der Richtung {bearing:.0f}° wird nicht in die Liste aufgenommen.</translation>
    </message>
    <message>
      <source>In {name}, no stripes were found. Set ANGLE if you see some.</source>
      <translation>{name}: Es wurden keine Streifen gefunden. Setzen Sie ANGLE, falls Sie welche sehen.</translation>
    </message>
    <message>
      <source>In {name}, stripes run at {bearing:.2f}°.</source>
      <translation>{name}: Die Streifen verlaufen in Richtung {bearing:.2f}°.</translation>
    </message>
    <message>
      <source>In {name}, the strip's first line is number {number:g}.</source>
      <translation>In {name} hat die erste Scanzeile des Streifens die Nummer {number:g}.</translation>
    </message>
    <message>
      <source>Inputs of the synthetic sample survey</source>
      <translation>Eingaben der synthetischen Beispielprospektion</translation>
    </message>
    <message>
      <source>Instead of a path radiance, you can give polygons that lie in full shadow.</source>
      <translation>Polygone im vollen Schatten, anstelle einer Luftweg-Strahldichte.</translation>
    </message>
    <message>
      <source>Instead of an image, you can give the camera's memory card or a copy of it.</source>
      <translation>Die Speicherkarte der Kamera, anstelle eines Bildes.</translation>
    </message>
    <message>
      <source>Intercept, if there is one line</source>
      <translation>Achsenabschnitt, bei nur einer Geraden</translation>
    </message>
    <message>
      <source>Interpret</source>
      <translation>Interpretieren</translation>
    </message>
    <message>
      <source>Interpretation</source>
      <translation>Deutung</translation>
    </message>
    <message>
      <source>Interpretation (keys 0 to 6)</source>
      <translation>Deutung (Tasten 0 bis 6)</translation>
    </message>
    <message>
      <source>Interpretation plan</source>
      <translation>Interpretationsplan</translation>
    </message>
    <message>
      <source>Interval (K)</source>
      <translation>Intervall (K)</translation>
    </message>
    <message>
      <source>Irradiance E0 (W m⁻² µm⁻¹)</source>
      <translation>Bestrahlungsstärke E0 (W m⁻² µm⁻¹)</translation>
    </message>
    <message>
      <source>Isotropic, p = 1</source>
      <translation>Isotrop, p = 1</translation>
    </message>
    <message>
      <source>It can correct a shift of up to about 100 pixels (more in large images), a rotation of 7°, a difference in scale of 7 %, and smooth local distortion. The two images may have different pixel sizes and CRSs. If they are further apart, or if one has no georeferencing, give three or more rough control points as seed points.</source>
      <translation>Gefunden werden Versätze bis etwa 100 Pixel (in großen Bildern mehr), 7° Drehung, 7 % Maßstabsunterschied und glatte lokale Verzerrungen. Pixelgröße und KBS dürfen abweichen. Geben Sie bei größerer Abweichung oder für ein Bild ohne Georeferenzierung mindestens drei grobe Startpunkte an.</translation>
    </message>
    <message>
      <source>It does not match {image}, so its own georeferencing is used.</source>
      <translation>Es passt nicht zu {image}, daher gilt seine eigene Georeferenzierung.</translation>
    </message>
    <message>
      <source>It fits sampled value = slope × image value + intercept by least squares, and applies that line to every pixel. For example, it can map water content from a day-night difference. If you give a group field, such as depth, each group gets its own line and its own band.</source>
      <translation>Passt Probenwert = Steigung × Bildwert + Achsenabschnitt nach kleinsten Quadraten an und kartiert das Ergebnis, etwa den Wassergehalt aus einer Tag-Nacht-Differenz. Mit einem Gruppenfeld, etwa der Tiefe, erhält jede Gruppe eine eigene Gerade und einen eigenen Kanal.</translation>
    </message>
    <message>
      <source>It is about 0.1 in clear air.</source>
      <translation>Etwa 0.1 bei klarer Luft.</translation>
    </message>
    <message>
      <source>It is not clear which field of the targets holds this flight's temperatures. Set {key}.</source>
      <translation>Es ist unklar, welches Feld der Kalibrierflächen die Temperaturen dieses Fluges enthält. Setzen Sie {key}.</translation>
    </message>
    <message>
      <source>It is not used.</source>
      <translation>Die Spalte wird nicht verwendet.</translation>
    </message>
    <message>
      <source>It is used to remove the effects of plants and of pale or dark ground.</source>
      <translation>Um Pflanzen und hellen oder dunklen Boden herauszurechnen.</translation>
    </message>
    <message>
      <source>It is used to remove the effects of slopes, shade and bushes.</source>
      <translation>Um Hänge, Schatten und Büsche herauszurechnen.</translation>
    </message>
    <message>
      <source>It learns from each mark's shape, form, sign, size, contrast, score, confidence and surroundings. The method is a logistic regression that starts from the present order of the list. About thirty verdicts, some accepted and some rejected, are a good start. If there are fewer than six, or if all are the same, the other marks keep their order. Marks with a likely surface cause stay at the end, unless you have accepted a mark with the same cause.</source>
      <translation>Es lernt aus Form, Typ, Vorzeichen, Größe, Kontrast, Stärke, Konfidenz und Umgebung jedes Merkmals, mit einer logistischen Regression, die von der Reihenfolge der Liste ausgeht. Dreißig Urteile beider Arten sind ein guter Anfang. Bei weniger als sechs oder nur einer Art behalten die übrigen Merkmale ihre Reihenfolge. Merkmale mit wahrscheinlicher Ursache an der Oberfläche bleiben hinten, außer Sie haben eines mit dieser Ursache angenommen.</translation>
    </message>
    <message>
      <source>It mixes the emissivities of bare soil and of full plant cover in proportion to the cover. The cover is ((NDVI − bare) / (full − bare))², with NDVI from the red and near-infrared bands. The result changes smoothly. The usual threshold method has a jump worth about one kelvin, which draws false outlines.</source>
      <translation>Mischt die Emissionsgrade von offenem Boden und voller Bedeckung nach dem Bedeckungsgrad ((NDVI − offen) / (voll − offen))², aus dem Rot- und dem Nahinfrarotkanal. Der Übergang ist stetig: Die übliche Schwellenwertregel springt um etwa ein Kelvin und zeichnet falsche Umrisse.</translation>
    </message>
    <message>
      <source>It reads frames in FLIR's format. It also reads frames of DJI's H20T, for which it comes within 0.2 K of DJI's own export. For the Mavic 3T and similar cameras the temperatures are approximate, and the log gives the error. DJI's software corrects for distance in its own way, so its result can differ by several kelvin. Frames of other DJI cameras are refused. Export those with DJI's software.</source>
      <translation>Gelesen werden Einzelbilder im FLIR-Format und die der H20T von DJI, die bis auf 0.2 K mit dem Export von DJI übereinstimmen. Bei der Mavic 3T und verwandten Kameras sind die Temperaturen Näherungswerte, und das Protokoll nennt die Abweichung. Die Software von DJI korrigiert die Entfernung auf eigene Weise, was mehrere Kelvin ausmachen kann. Andere Einzelbilder von DJI werden abgelehnt: Exportieren Sie sie mit der Software von DJI.</translation>
    </message>
    <message>
      <source>It samples each raster along each line, by bilinear interpolation and in the raster's own unit. For a point, it draws a west-east and a north-south line through that point. Distances are in metres on the ground, whatever the CRS is.</source>
      <translation>Tastet jedes Raster entlang jeder Linie ab, bilinear und in den Einheiten des Rasters. Ein Punkt ergibt eine West-Ost- und eine Nord-Süd-Linie durch ihn. Entfernungen sind Meter im Gelände, in jedem KBS.</translation>
    </message>
    <message>
      <source>It solves L = path + τ ε B(T) + τ (1 − ε) sky for the temperature T, to better than 0.01 K. B is the Planck radiance averaged over the sensor's band. The radiance L is gain × value + offset, in the unit that you choose.</source>
      <translation>Löst L = Luftweg + τ ε B(T) + τ (1 − ε) Himmel auf besser als 0.01 K nach der Temperatur T auf, mit B als über den Kanal des Sensors gemittelter Planck-Strahldichte. L ist Verstärkung × Wert + Offset, in der gewählten Einheit.</translation>
    </message>
    <message>
      <source>It was aligned to {image}, and moved by {metres:.1f} m.</source>
      <translation>Es wurde an {image} ausgerichtet und um {metres:.1f} m verschoben.</translation>
    </message>
    <message>
      <source>It was converted to reflectance with the spectra of the targets.</source>
      <translation>Auf Reflexionsgrad, anhand der Spektren der Kalibrierflächen.</translation>
    </message>
    <message>
      <source>Its inertia</source>
      <translation>Dessen Trägheit</translation>
    </message>
    <message>
      <source>Its median would be {readings}.</source>
      <translation>Der Median wäre {readings}.</translation>
    </message>
    <message>
      <source>Its own georeferencing is used.</source>
      <translation>Ihre eigene Georeferenzierung wird verwendet.</translation>
    </message>
    <message>
      <source>Its source coordinates are read as {units}.</source>
      <translation>Die Quellkoordinaten werden als {units} gelesen.</translation>
    </message>
    <message>
      <source>Joins several rasters into one, on the grid of the first. A constant is added to each raster so that it matches the first one in level. The constants are fitted to the median differences in all the overlaps. Each raster is then feathered towards its edge, so that no seam looks like a ditch.</source>
      <translation>Fügt Raster auf dem Gitter des ersten zusammen. Jedes wird um eine Konstante angehoben oder abgesenkt, die an die Mediane der Differenzen in allen Überlappungen angepasst ist; das erste gibt das Niveau vor. Dann wird jedes zu seinem Rand hin überblendet, damit keine Naht wie ein Graben wirkt.</translation>
    </message>
    <message>
      <source>KNOWN_GROUND and KNOWN_INERTIA go together. Set both or neither.</source>
      <translation>KNOWN_GROUND und KNOWN_INERTIA gehören zusammen. Setzen Sie beides oder keines.</translation>
    </message>
    <message>
      <source>KNOWN_GROUND has no pixel with data in every input.</source>
      <translation>KNOWN_GROUND hat kein Pixel mit Daten in jeder Eingabe.</translation>
    </message>
    <message>
      <source>Kahle and Alley</source>
      <translation>Kahle und Alley</translation>
    </message>
    <message>
      <source>Kelvin</source>
      <translation>Kelvin</translation>
    </message>
    <message>
      <source>Key map</source>
      <translation>Blattübersicht</translation>
    </message>
    <message>
      <source>Kind of search</source>
      <translation>Art der Suche</translation>
    </message>
    <message>
      <source>Knots</source>
      <translation>Knoten</translation>
    </message>
    <message>
      <source>LINE_RATE is set, but {name} has no column named like time.</source>
      <translation>LINE_RATE ist angegeben, aber {name} hat keine Spalte mit einem Namen wie time.</translation>
    </message>
    <message>
      <source>Landsat 7, bands 1 to 5 and 7</source>
      <translation>Landsat 7, Kanäle 1 bis 5 und 7</translation>
    </message>
    <message>
      <source>Landsat 8 or 9, bands 1 to 7</source>
      <translation>Landsat 8 oder 9, Kanäle 1 bis 7</translation>
    </message>
    <message>
      <source>Landsat Collection 2 surface temperature</source>
      <translation>Oberflächentemperatur aus Landsat Collection 2</translation>
    </message>
    <message>
      <source>Largest mark (m)</source>
      <translation>Größtes Merkmal (m)</translation>
    </message>
    <message>
      <source>Latitude (°)</source>
      <translation>Geografische Breite (°)</translation>
    </message>
    <message>
      <source>Latitude {a:.3f}°, solar declination {b:.2f}°.</source>
      <translation>Geografische Breite {a:.3f}°, Deklination der Sonne {b:.2f}°.</translation>
    </message>
    <message>
      <source>Leaders</source>
      <translation>Hinweislinien</translation>
    </message>
    <message>
      <source>Learnt from {accepted} accepted and {rejected} rejected marks.</source>
      <translation>Aus {accepted} angenommenen und {rejected} verworfenen Merkmalen gelernt.</translation>
    </message>
    <message>
      <source>Least</source>
      <translation>Minimum</translation>
    </message>
    <message>
      <source>Least difference (K)</source>
      <translation>Mindestdifferenz (K)</translation>
    </message>
    <message>
      <source>Least score</source>
      <translation>Mindeststärke</translation>
    </message>
    <message>
      <source>Least value that counts</source>
      <translation>Kleinster berücksichtigter Wert</translation>
    </message>
    <message>
      <source>Least visible contrast (K)</source>
      <translation>Kleinster sichtbarer Kontrast (K)</translation>
    </message>
    <message>
      <source>Leave-one-out error</source>
      <translation>Kreuzvalidierungsfehler</translation>
    </message>
    <message>
      <source>Leave-one-out error (K)</source>
      <translation>Kreuzvalidierungsfehler (K)</translation>
    </message>
    <message>
      <source>Leave-one-out error {error:.2f} K.</source>
      <translation>Kreuzvalidierungsfehler {error:.2f} K.</translation>
    </message>
    <message>
      <source>Left of the aircraft</source>
      <translation>Links vom Flugzeug</translation>
    </message>
    <message>
      <source>Left out</source>
      <translation>Kreuzvalidiert</translation>
    </message>
    <message>
      <source>Left out (K)</source>
      <translation>Kreuzvalidiert (K)</translation>
    </message>
    <message>
      <source>Left out, RMS</source>
      <translation>Kreuzvalidiert, RMS</translation>
    </message>
    <message>
      <source>Left out, {reason}: {count} ({names}).</source>
      <translation>Ausgelassen, {reason}: {count} ({names}).</translation>
    </message>
    <message>
      <source>Length (m)</source>
      <translation>Länge (m)</translation>
    </message>
    <message>
      <source>Length of each line of a cross (m)</source>
      <translation>Länge jeder Linie eines Kreuzes (m)</translation>
    </message>
    <message>
      <source>Less surface</source>
      <translation>Ohne Oberfläche</translation>
    </message>
    <message>
      <source>Level polygons</source>
      <translation>Stufenpolygone</translation>
    </message>
    <message>
      <source>Level the lines</source>
      <translation>Flugstreifen angleichen</translation>
    </message>
    <message>
      <source>Levelled</source>
      <translation>Angeglichen</translation>
    </message>
    <message>
      <source>Levelling does not remove drift within one flight line. If the rasters are not well aligned, feathering shows each feature twice.</source>
      <translation>Das Angleichen entfernt keine Drift innerhalb eines Flugstreifens, und das Überblenden verdoppelt Objekte, die nicht ausgerichtet sind.</translation>
    </message>
    <message>
      <source>Levels</source>
      <translation>Stufen</translation>
    </message>
    <message>
      <source>Levels that are narrower than the noise show only speckle. The noise is estimated from the image, and includes the fine texture of the ground. The automatic interval is at least twice the noise. You get a warning if your own interval is narrower than the noise. To use narrower levels, apply a median filter first.</source>
      <translation>Stufen, die schmaler als das Rauschen sind, ergeben nur Sprenkel. Das Rauschen wird aus dem Bild geschätzt, einschließlich feiner Bodentextur. Das automatische Intervall ist mindestens doppelt so groß; ein Intervall unter dem Rauschen löst eine Warnung aus. Ein vorheriger Medianfilter erlaubt schmalere Stufen.</translation>
    </message>
    <message>
      <source>Liang's Landsat weights</source>
      <translation>Landsat-Gewichte nach Liang</translation>
    </message>
    <message>
      <source>Liang's weights need five bands like those of Landsat.</source>
      <translation>Die nach Liang brauchen fünf Kanäle wie die von Landsat.</translation>
    </message>
    <message>
      <source>Likelihood</source>
      <translation>Wahrscheinlichkeit</translation>
    </message>
    <message>
      <source>Likely cause</source>
      <translation>Wahrscheinliche Ursache</translation>
    </message>
    <message>
      <source>Line</source>
      <translation>Linie</translation>
    </message>
    <message>
      <source>Line (°C)</source>
      <translation>Gerade (°C)</translation>
    </message>
    <message>
      <source>Line “{name}” has no length and is left out.</source>
      <translation>Die Linie „{name}“ hat keine Länge und wird ausgelassen.</translation>
    </message>
    <message>
      <source>Line “{name}” would have over {most} samples. Make STEP longer.</source>
      <translation>Die Linie „{name}“ hätte über {most} Abtastpunkte. Vergrößern Sie STEP.</translation>
    </message>
    <message>
      <source>Linear</source>
      <translation>Linear</translation>
    </message>
    <message>
      <source>Lines a second</source>
      <translation>Scanzeilen je Sekunde</translation>
    </message>
    <message>
      <source>Lines shown</source>
      <translation>Gezeigte Linien</translation>
    </message>
    <message>
      <source>Lines, or points for crosses</source>
      <translation>Linien, oder Punkte für Kreuze</translation>
    </message>
    <message>
      <source>Link views</source>
      <translation>Ansichten koppeln</translation>
    </message>
    <message>
      <source>List</source>
      <translation>Liste</translation>
    </message>
    <message>
      <source>List of wavelengths</source>
      <translation>Liste der Wellenlängen</translation>
    </message>
    <message>
      <source>Load points</source>
      <translation>Punkte laden</translation>
    </message>
    <message>
      <source>Load the results</source>
      <translation>Ergebnisse laden</translation>
    </message>
    <message>
      <source>Loading</source>
      <translation>Ladung</translation>
    </message>
    <message>
      <source>Loadings</source>
      <translation>Ladungen</translation>
    </message>
    <message>
      <source>Local</source>
      <translation>Lokal</translation>
    </message>
    <message>
      <source>Logger file</source>
      <translation>Loggerdatei</translation>
    </message>
    <message>
      <source>Longest dropout to bridge (lines)</source>
      <translation>Längster zu überbrückender Aussetzer (Scanzeilen)</translation>
    </message>
    <message>
      <source>Longest wavelength (µm)</source>
      <translation>Längste Wellenlänge (µm)</translation>
    </message>
    <message>
      <source>Longitude (° east)</source>
      <translation>Geografische Länge (° Ost)</translation>
    </message>
    <message>
      <source>Low pass</source>
      <translation>Tiefpass</translation>
    </message>
    <message>
      <source>Low vegetation</source>
      <translation>Niedriger Bewuchs</translation>
    </message>
    <message>
      <source>MIN_SIZE must be less than MAX_SIZE.</source>
      <translation>MIN_SIZE muss kleiner als MAX_SIZE sein.</translation>
    </message>
    <message>
      <source>MIN_VALUE must be less than MAX_VALUE.</source>
      <translation>MIN_VALUE muss kleiner als MAX_VALUE sein.</translation>
    </message>
    <message>
      <source>Made with ThermoProspect {version}.</source>
      <translation>Erstellt mit ThermoProspect {version}. Die deutschen Texte sind maschinell übersetzt und nicht muttersprachlich geprüft.</translation>
    </message>
    <message>
      <source>Make the window a few times as wide as the marks that you seek. If you leave it empty, it is 61 pixels wide.</source>
      <translation>Wählen Sie es einige Male so breit wie die Merkmale. Ohne Angabe 61 Pixel.</translation>
    </message>
    <message>
      <source>Makes a thermal orthomosaic from a drone's frames, and removes the camera's drift. Give it the folder of the memory card. It picks out the radiometric JPEGs or TIFF frames of one flight, and lists the files that it leaves out.</source>
      <translation>Erstellt aus den thermischen Einzelbildern einer Drohne eine Karte ohne die Drift der Kamera. Geben Sie den Ordner der Speicherkarte an: Die radiometrischen JPEGs oder TIFF-Einzelbilder eines Fluges werden herausgesucht, und was ausgelassen wird, wird aufgelistet.</translation>
    </message>
    <message>
      <source>Makes an image's bands comparable with each other, as reflectance relative to one area.</source>
      <translation>Macht die Kanäle eines Bildes untereinander vergleichbar, als Reflexionsgrad relativ zu einer Bezugsfläche.</translation>
    </message>
    <message>
      <source>Makes the report for your client after you have reviewed the marks. It does not search again. Accepted marks come first, each with its pictures and your note. Rejected marks are only counted. Save your edits to the marks before you run it.</source>
      <translation>Erstellt nach Ihrer Sichtung der Merkmale den Bericht für Auftraggeber, ohne erneut zu suchen. Angenommene Merkmale stehen vorn, jedes mit seinen Bildern und Ihrer Notiz. Verworfene Merkmale werden nur gezählt. Speichern Sie zuerst Ihre Änderungen an den Merkmalen.</translation>
    </message>
    <message>
      <source>Many gimbals report a pitch of −90° when they look straight down. For those, set the tilt to the gimbal's pitch + 90° and the yaw to its heading, and leave the other angles at 0.</source>
      <translation>Bei einem Gimbal, der senkrecht nach unten −90° meldet, ist der Neigewinkel sein Nickwinkel + 90° und der Gierwinkel sein Kurs; lassen Sie die übrigen auf 0.</translation>
    </message>
    <message>
      <source>Map</source>
      <translation>Karte</translation>
    </message>
    <message>
      <source>Map ground samples by regression</source>
      <translation>Bodenproben durch Regression kartieren</translation>
    </message>
    <message>
      <source>Map units of the moving image</source>
      <translation>Karteneinheiten des Quellbildes</translation>
    </message>
    <message>
      <source>Mapped values</source>
      <translation>Kartierte Werte</translation>
    </message>
    <message>
      <source>Maps how strongly the ground resists warming and cooling, which shows buried fills and walls.</source>
      <translation>Kartiert, wie stark der Boden der Erwärmung und Abkühlung widersteht; das zeigt Verfüllungen und Mauern im Boden.</translation>
    </message>
    <message>
      <source>Maps the albedo, which is the share of sunlight that the ground reflects. Thermal inertia needs it. Each band is weighted by the share of sunlight at the wavelengths nearest to it. Liang's formula for Landsat is 0.356 blue + 0.130 red + 0.373 near infrared + 0.085 and 0.072 of the two short-wave infrared bands − 0.0018.</source>
      <translation>Der Anteil des Sonnenlichts, den jedes Pixel reflektiert, für die thermische Trägheit. Jeder Kanal wird mit dem Anteil des Sonnenlichts bei den ihm nächsten Wellenlängen gewichtet. Die Landsat-Gewichte nach Liang sind 0.356 Blau + 0.130 Rot + 0.373 Nahinfrarot + 0.085 und 0.072 der beiden Kanäle im kurzwelligen Infrarot − 0.0018.</translation>
    </message>
    <message>
      <source>Maps the emissivity, which says how well the ground radiates heat. With this map, a change in plant cover is not mistaken for a change in temperature.</source>
      <translation>Kartiert, wie gut der Boden abstrahlt, damit Bewuchs nicht für einen Temperaturunterschied gehalten wird.</translation>
    </message>
    <message>
      <source>Maps the ground's thermal inertia in physical units, to compare sites, dates and materials.</source>
      <translation>Kartiert die thermische Trägheit des Bodens in physikalischen Einheiten, um Gebiete, Termine und Materialien zu vergleichen.</translation>
    </message>
    <message>
      <source>Maps the thermal inertia of bare ground in J m⁻² K⁻¹ s^-½, from a day and a night image and a model of the ground's heat. Sandy soil has about 1000 and moist clay 1800.</source>
      <translation>Kartiert die thermische Trägheit offenen Bodens in J m⁻² K⁻¹ s^-½, aus einem Tag- und einem Nachtbild und einem Modell des Wärmehaushalts im Boden. Sandboden hat etwa 1000, feuchter Ton 1800.</translation>
    </message>
    <message>
      <source>Marks</source>
      <translation>Merkmale</translation>
    </message>
    <message>
      <source>Marks drawn: {count} of {total}. Background: {image}.</source>
      <translation>Eingezeichnete Merkmale: {count} von {total}. Hintergrund: {image}.</translation>
    </message>
    <message>
      <source>Marks from the night image lie where that image's own georeferencing puts them.</source>
      <translation>Merkmale der Nacht liegen dort, wohin die eigene Georeferenzierung des Nachtbildes sie setzt.</translation>
    </message>
    <message>
      <source>Marks that are not rejected</source>
      <translation>Nicht verworfene Merkmale</translation>
    </message>
    <message>
      <source>Marks that are unsure</source>
      <translation>Unsichere Merkmale</translation>
    </message>
    <message>
      <source>Marks that it shows</source>
      <translation>Merkmale, die es zeigt</translation>
    </message>
    <message>
      <source>Marks that were accepted</source>
      <translation>Angenommene Merkmale</translation>
    </message>
    <message>
      <source>Marks that were rejected</source>
      <translation>Verworfene Merkmale</translation>
    </message>
    <message>
      <source>Marks that you deleted stay out of the list: {count}. To get one back, copy it from “{name}”.</source>
      <translation>Von Ihnen gelöschte Merkmale bleiben aus der Liste ausgeschlossen: {count}. Um eines zurückzuholen, kopieren Sie es aus „{name}“.</translation>
    </message>
    <message>
      <source>Marks with a likely surface cause, not reviewed</source>
      <translation>Merkmale mit wahrscheinlicher Ursache an der Oberfläche, nicht gesichtet</translation>
    </message>
    <message>
      <source>Marks within it</source>
      <translation>Merkmale im Bildbereich</translation>
    </message>
    <message>
      <source>Marks without a trench</source>
      <translation>Merkmale ohne Schnitt</translation>
    </message>
    <message>
      <source>Marks: {a}. Patterns: {b}.</source>
      <translation>Merkmale: {a}. Muster: {b}.</translation>
    </message>
    <message>
      <source>Mask</source>
      <translation>Maske</translation>
    </message>
    <message>
      <source>Matched</source>
      <translation>Verknüpft</translation>
    </message>
    <message>
      <source>Matching needs a raster as the reference.</source>
      <translation>Die Zuordnung braucht ein Raster als Referenz.</translation>
    </message>
    <message>
      <source>Matrix</source>
      <translation>Matrix</translation>
    </message>
    <message>
      <source>Mean fall in single-scattering albedo</source>
      <translation>Mittlere Abnahme der Einfachstreualbedo</translation>
    </message>
    <message>
      <source>Median</source>
      <translation>Median</translation>
    </message>
    <message>
      <source>Median error of the tie points (m)</source>
      <translation>Median der Restfehler der Verknüpfungspunkte (m)</translation>
    </message>
    <message>
      <source>Merge with another mark (M)</source>
      <translation>Mit anderem Merkmal vereinen (M)</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Methode</translation>
    </message>
    <message>
      <source>MicaSense RedEdge-M: blue, green, red, red edge, near infrared</source>
      <translation>MicaSense RedEdge-M: Blau, Grün, Rot, Red Edge, Nahinfrarot</translation>
    </message>
    <message>
      <source>MicaSense RedEdge-MX, RedEdge-P or Altum: blue, green, red, red edge, near infrared</source>
      <translation>MicaSense RedEdge-MX, RedEdge-P oder Altum: Blau, Grün, Rot, Red Edge, Nahinfrarot</translation>
    </message>
    <message>
      <source>Mining</source>
      <translation>Bergbau</translation>
    </message>
    <message>
      <source>Minutes from the first frame</source>
      <translation>Minuten ab dem ersten Einzelbild</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modell</translation>
    </message>
    <message>
      <source>Model used</source>
      <translation>Verwendetes Modell</translation>
    </message>
    <message>
      <source>Model: {model}. The cross-validation error is {rmse:.2f} px. The worst point is {place}, at {error:.2f} px.</source>
      <translation>Modell: {model}. Kreuzvalidierungsfehler {rmse:.2f} px; am schlechtesten ist {place}, mit {error:.2f} px.</translation>
    </message>
    <message>
      <source>Modern</source>
      <translation>Modern</translation>
    </message>
    <message>
      <source>Month</source>
      <translation>Monat</translation>
    </message>
    <message>
      <source>Month, day, year</source>
      <translation>Monat, Tag, Jahr</translation>
    </message>
    <message>
      <source>Mosaic</source>
      <translation>Mosaik</translation>
    </message>
    <message>
      <source>Mosaic flight lines</source>
      <translation>Flugstreifen mosaikieren</translation>
    </message>
    <message>
      <source>Mosaic from a flight's frames</source>
      <translation>Mosaik aus Einzelbildern eines Fluges</translation>
    </message>
    <message>
      <source>Mosaic, {image}</source>
      <translation>Mosaik, {image}</translation>
    </message>
    <message>
      <source>Most reflectances come out below 0 or above 1. Check GAIN, OFFSET, IRRADIANCE and PATH_RADIANCE, and that their units agree.</source>
      <translation>Die meisten Reflexionsgrade liegen unter 0 oder über 1. Prüfen Sie GAIN, OFFSET, IRRADIANCE und PATH_RADIANCE und ob ihre Einheiten zusammenpassen.</translation>
    </message>
    <message>
      <source>Move up the marks that are similar to those you accepted. You must have rejected some marks too.</source>
      <translation>Merkmale nach vorn rücken, die den angenommenen ähneln. Dazu sind auch verworfene nötig.</translation>
    </message>
    <message>
      <source>Moves marks up the list if they are similar to the marks that you accepted, so that the rest of a long list is quicker to review. Accepted marks come first and rejected marks come last. Only the ranks change.</source>
      <translation>Rückt Merkmale nach vorn, die den von Ihnen angenommenen ähneln, damit sich der Rest einer langen Liste schneller sichten lässt. Angenommene Merkmale stehen vorn, verworfene am Ende. Nur die Ränge ändern sich.</translation>
    </message>
    <message>
      <source>Moving X</source>
      <translation>Quelle X</translation>
    </message>
    <message>
      <source>Moving Y</source>
      <translation>Quelle Y</translation>
    </message>
    <message>
      <source>Moving band to match</source>
      <translation>Kanal des Quellbildes für die Zuordnung</translation>
    </message>
    <message>
      <source>Multispectral</source>
      <translation>Multispektral</translation>
    </message>
    <message>
      <source>Multispectral image</source>
      <translation>Multispektralbild</translation>
    </message>
    <message>
      <source>Muted days</source>
      <translation>Tage mit schwachem Tagesgang</translation>
    </message>
    <message>
      <source>N</source>
      <translation>N</translation>
    </message>
    <message>
      <source>NAVIGATION needs FIELD_OF_VIEW, the angle from one edge of a line to the other.</source>
      <translation>NAVIGATION braucht FIELD_OF_VIEW, den Winkel von einem Rand einer Scanzeile zum anderen.</translation>
    </message>
    <message>
      <source>NDVI of bare soil</source>
      <translation>NDVI von offenem Boden</translation>
    </message>
    <message>
      <source>NDVI of full cover</source>
      <translation>NDVI bei voller Bedeckung</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Name</translation>
    </message>
    <message>
      <source>Name field</source>
      <translation>Namensfeld</translation>
    </message>
    <message>
      <source>Name of the site</source>
      <translation>Name des Gebiets</translation>
    </message>
    <message>
      <source>Names</source>
      <translation>Namen</translation>
    </message>
    <message>
      <source>Natural</source>
      <translation>Natürlich</translation>
    </message>
    <message>
      <source>Navigation table</source>
      <translation>Navigationstabelle</translation>
    </message>
    <message>
      <source>Near infrared after</source>
      <translation>Nahinfrarot nachher</translation>
    </message>
    <message>
      <source>Near infrared before</source>
      <translation>Nahinfrarot vorher</translation>
    </message>
    <message>
      <source>Near-infrared band</source>
      <translation>Nahinfrarotkanal</translation>
    </message>
    <message>
      <source>Nearest</source>
      <translation>Nächster Nachbar</translation>
    </message>
    <message>
      <source>Neither DSM nor PHOTO has data where {name} has.</source>
      <translation>Weder DSM noch PHOTO hat dort Daten, wo {name} welche hat.</translation>
    </message>
    <message>
      <source>Next (→)</source>
      <translation>Nächstes (→)</translation>
    </message>
    <message>
      <source>Next image on the map (I)</source>
      <translation>Nächstes Bild auf der Karte (I)</translation>
    </message>
    <message>
      <source>Night</source>
      <translation>Nacht</translation>
    </message>
    <message>
      <source>Night band</source>
      <translation>Kanal des Nachtbildes</translation>
    </message>
    <message>
      <source>Night flight</source>
      <translation>Nachtflug</translation>
    </message>
    <message>
      <source>Night image</source>
      <translation>Nachtbild</translation>
    </message>
    <message>
      <source>Night temperature</source>
      <translation>Nachttemperatur</translation>
    </message>
    <message>
      <source>Night unit</source>
      <translation>Einheit des Nachtbildes</translation>
    </message>
    <message>
      <source>No</source>
      <translation>Nein</translation>
    </message>
    <message>
      <source>No band can be calibrated. Check the wavelengths, and that the targets differ.</source>
      <translation>Kein Kanal lässt sich kalibrieren. Prüfen Sie die Wellenlängen und ob sich die Kalibrierflächen unterscheiden.</translation>
    </message>
    <message>
      <source>No change</source>
      <translation>Keine Änderung</translation>
    </message>
    <message>
      <source>No clear match was found here. Place the point by hand, or choose a sharper feature.</source>
      <translation>Hier wurde keine eindeutige Zuordnung gefunden. Setzen Sie den Punkt von Hand oder wählen Sie ein schärferes Detail.</translation>
    </message>
    <message>
      <source>No exchange coefficient from 1 to 150 W m⁻² K⁻¹ gives the {difference:.1f} K seen on KNOWN_GROUND. Check KNOWN_INERTIA, the albedo and TRANSMITTANCE.</source>
      <translation>Kein Wärmeübergangskoeffizient von 1 bis 150 W m⁻² K⁻¹ ergibt die auf KNOWN_GROUND beobachteten {difference:.1f} K. Prüfen Sie KNOWN_INERTIA, die Albedo und TRANSMITTANCE.</translation>
    </message>
    <message>
      <source>No image covers this mark. Add one to the project, or choose one under Images.</source>
      <translation>Kein Bild deckt dieses Merkmal ab. Fügen Sie dem Projekt eines hinzu oder sehen Sie unter „Bilder“ nach.</translation>
    </message>
    <message>
      <source>No line crosses the data of “{name}”.</source>
      <translation>Keine Linie quert die Daten von „{name}“.</translation>
    </message>
    <message>
      <source>No mark has a verdict that is chosen in VERDICTS, so the file is empty.</source>
      <translation>Kein Merkmal hat ein unter VERDICTS gewähltes Urteil, daher ist die Datei leer.</translation>
    </message>
    <message>
      <source>No mark has been accepted, and none is unsure.</source>
      <translation>Kein Merkmal wurde angenommen, und keines ist unsicher.</translation>
    </message>
    <message>
      <source>No mark is accepted or unsure, so the plan in DOCUMENT is empty. Review the marks first.</source>
      <translation>Kein Merkmal ist angenommen oder unsicher, daher ist der Plan in DOCUMENT leer. Sichten Sie zuerst die Merkmale.</translation>
    </message>
    <message>
      <source>No mark passes the filter.</source>
      <translation>Kein Merkmal entspricht dem Filter.</translation>
    </message>
    <message>
      <source>No path radiance is subtracted, so haze is counted as light from the ground. Set PATH_RADIANCE or SHADOWS.</source>
      <translation>Es wird keine Luftweg-Strahldichte abgezogen, daher zählt Dunst als Boden. Setzen Sie PATH_RADIANCE oder SHADOWS.</translation>
    </message>
    <message>
      <source>No pixel has a solution.</source>
      <translation>Kein Pixel hat eine Lösung.</translation>
    </message>
    <message>
      <source>No pixel has a temperature: the inputs do not overlap, or the values given do not suit them.</source>
      <translation>Kein Pixel hat eine Temperatur: Die Eingaben überlappen sich nicht, oder die angegebenen Werte passen nicht zu ihnen.</translation>
    </message>
    <message>
      <source>No pixel has data in every input. Check that they all overlap.</source>
      <translation>Kein Pixel hat in allen Eingaben Daten. Prüfen Sie, ob sich alle überlappen.</translation>
    </message>
    <message>
      <source>No pixel is both sunlit and unsaturated. Check the sun, DEM and SATURATION.</source>
      <translation>Kein Pixel ist zugleich besonnt und ungesättigt. Prüfen Sie Sonnenstand, DEM und SATURATION.</translation>
    </message>
    <message>
      <source>No pixel is sunlit and has data on both dates. Check the suns, and that all inputs overlap.</source>
      <translation>Kein Pixel ist besonnt und hat an beiden Terminen Daten. Prüfen Sie die Sonnenstände und ob sich alle Eingaben überlappen.</translation>
    </message>
    <message>
      <source>No pixel is {floor:g} K warmer in DAY than in NIGHT. Check that they are different images.</source>
      <translation>Kein Pixel ist in DAY um {floor:g} K wärmer als in NIGHT. Prüfen Sie, ob es verschiedene Bilder sind.</translation>
    </message>
    <message>
      <source>No pixel of the mosaic lies in a frame. Lower PIXEL_SIZE.</source>
      <translation>Kein Pixel des Mosaiks liegt in einem Einzelbild. Verringern Sie PIXEL_SIZE.</translation>
    </message>
    <message>
      <source>No preview</source>
      <translation>Keine Vorschau</translation>
    </message>
    <message>
      <source>No probe is at the surface, so flight times are worked out from that at {depth:g} m.</source>
      <translation>Kein Fühler liegt an der Oberfläche, daher werden die Flugzeiten aus dem in {depth:g} m abgeleitet.</translation>
    </message>
    <message>
      <source>No probe is at the surface. The times are those at {depth:g} m, and the best times at the surface are earlier.</source>
      <translation>Kein Fühler liegt an der Oberfläche. Die Zeiten gelten für {depth:g} m; die der Oberfläche liegen früher.</translation>
    </message>
    <message>
      <source>No probe of {name} works. {faults}</source>
      <translation>Kein Fühler von {name} funktioniert. {faults}</translation>
    </message>
    <message>
      <source>No shadows are cast: the sun is down, or the image shows none.</source>
      <translation>Es gibt keine Schlagschatten: Die Sonne steht unter dem Horizont, oder das Bild zeigt keine.</translation>
    </message>
    <message>
      <source>No traverse</source>
      <translation>Keine Messlinie</translation>
    </message>
    <message>
      <source>No unit gives one. If the image holds counts, give GAIN and OFFSET. Check the sensor too.</source>
      <translation>Mit keiner Einheit wird sie plausibel. Enthält das Bild Rohwerte, geben Sie GAIN und OFFSET an; prüfen Sie auch den Sensor.</translation>
    </message>
    <message>
      <source>No value of EXCHANGE alone is enough, so check the times and units too.</source>
      <translation>Kein Wert von EXCHANGE reicht allein aus; prüfen Sie daher auch die Zeiten und Einheiten.</translation>
    </message>
    <message>
      <source>No window holds two pixels with data, so nothing can be tested.</source>
      <translation>Kein Fenster enthält zwei Pixel mit Daten, daher lässt sich nichts testen.</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Ohne</translation>
    </message>
    <message>
      <source>None of the images can be searched. The warnings say why.</source>
      <translation>Keines der Bilder lässt sich durchsuchen. Die Warnungen nennen den Grund.</translation>
    </message>
    <message>
      <source>Not interpreted</source>
      <translation>Nicht gedeutet</translation>
    </message>
    <message>
      <source>Not reviewed</source>
      <translation>Nicht gesichtet</translation>
    </message>
    <message>
      <source>Not wet</source>
      <translation>Nicht feucht</translation>
    </message>
    <message>
      <source>Note (N)</source>
      <translation>Notiz (N)</translation>
    </message>
    <message>
      <source>Note on {name} (N)</source>
      <translation>Notiz zu {name} (N)</translation>
    </message>
    <message>
      <source>Note: {note}</source>
      <translation>Notiz: {note}</translation>
    </message>
    <message>
      <source>Nothing can be seen under trees, buildings, water or deep overburden. Graves and postholes are rarely seen. With pixels of {pixel}, nothing much narrower than {least} can be told from noise.</source>
      <translation>Unter Bäumen, Gebäuden, Wasser oder mächtiger Überdeckung ist nichts zu sehen. Gräber und Pfostenlöcher sind selten zu sehen. Bei Pixeln von {pixel} lässt sich nichts vom Rauschen unterscheiden, was viel schmaler als {least} ist.</translation>
    </message>
    <message>
      <source>Nothing speaks much for or against it.</source>
      <translation>Es spricht wenig dafür oder dagegen.</translation>
    </message>
    <message>
      <source>Number of the day flight</source>
      <translation>Nummer des Tagfluges</translation>
    </message>
    <message>
      <source>Number of the night flight</source>
      <translation>Nummer des Nachtfluges</translation>
    </message>
    <message>
      <source>N–S</source>
      <translation>N–S</translation>
    </message>
    <message>
      <source>OUTPUT “{path}” must be a new file whose name ends in .gpkg.</source>
      <translation>OUTPUT „{path}“ muss eine neue Datei sein, deren Name auf .gpkg endet.</translation>
    </message>
    <message>
      <source>Of the rest, {count} have a likely surface cause.</source>
      <translation>Von den übrigen haben {count} eine wahrscheinliche Ursache an der Oberfläche.</translation>
    </message>
    <message>
      <source>Offset</source>
      <translation>Offset</translation>
    </message>
    <message>
      <source>Offset (°C)</source>
      <translation>Offset (°C)</translation>
    </message>
    <message>
      <source>On average, the single-scattering albedo w fell by {scene:.4f} in the whole scene and by {bare:.4f} on bare ground.</source>
      <translation>Im Mittel sank w in der Szene um {scene:.4f} und auf offenem Boden um {bare:.4f}.</translation>
    </message>
    <message>
      <source>Once warped, {name} has no data that overlaps the reference. Check the points and their CRS.</source>
      <translation>Nach dem Entzerren hat {name} keine Daten, die sich mit der Referenz überlappen. Prüfen Sie die Punkte und ihr KBS.</translation>
    </message>
    <message>
      <source>One image is enough, from the day or from the night. If a step lacks an input, or cannot use it, the step is skipped, and the log and the report say why. The targets' temperatures are read from fields that have “day” and “night” in their names.</source>
      <translation>Ein einzelnes Bild genügt, vom Tag oder aus der Nacht. Ein Schritt, dem eine Eingabe fehlt oder der sie ablehnt, wird übersprungen; Protokoll und Bericht nennen den Grund. Die Temperaturen der Kalibrierflächen werden in Feldern gesucht, deren Namen „Tag“ und „Nacht“ oder „day“ und „night“ enthalten.</translation>
    </message>
    <message>
      <source>One of the levels starts at this value. If you leave it empty, 0 is used.</source>
      <translation>Hier beginnt eine Stufe; ohne Angabe bei 0.</translation>
    </message>
    <message>
      <source>Only marks with these verdicts are exported. If you choose none, all marks except the rejected ones are exported.</source>
      <translation>Die zu exportierenden Merkmale. Ohne Auswahl alle außer den verworfenen.</translation>
    </message>
    <message>
      <source>Only marks with these verdicts get a trench. If you choose none, the accepted marks get one.</source>
      <translation>Die zu schneidenden Merkmale. Ohne Auswahl die angenommenen.</translation>
    </message>
    <message>
      <source>Only pixels with data are used. Nodata therefore does not spread, and no false line appears at the edge of a field or of the survey. At such an edge, the high-pass filter compares the pixel with a plane fitted to the rest of its window.</source>
      <translation>Nur Pixel mit Daten zählen; Leerwerte breiten sich also nicht aus, und der Rand eines Schlags oder einer Aufnahme zeichnet keine Linie. Dort misst der Hochpass das Pixel an der Ebene durch den Rest seines Fensters.</translation>
    </message>
    <message>
      <source>Only {count} bands vary, so there are that many components.</source>
      <translation>Nur {count} Kanäle variieren, daher gibt es ebenso viele Komponenten.</translation>
    </message>
    <message>
      <source>Open ground</source>
      <translation>Offener Boden</translation>
    </message>
    <message>
      <source>Open the Sample Flights</source>
      <translation>Beispielflüge öffnen</translation>
    </message>
    <message>
      <source>Open the Sample Survey</source>
      <translation>Beispielprospektion öffnen</translation>
    </message>
    <message>
      <source>Optical depth τ</source>
      <translation>Optische Dicke τ</translation>
    </message>
    <message>
      <source>Or export TIFFs with the camera maker's software and put them beside the JPEGs, because the scale of this camera is not known.</source>
      <translation>Oder exportieren Sie TIFFs mit der Software des Kameraherstellers und legen Sie sie neben die JPEGs, denn die Skala dieser Kamera ist nicht bekannt.</translation>
    </message>
    <message>
      <source>Or they are brighter than ALBEDO says.</source>
      <translation>Oder die Pixel sind heller, als ALBEDO angibt.</translation>
    </message>
    <message>
      <source>Or turn on DEGREES.</source>
      <translation>Oder schalten Sie DEGREES ein.</translation>
    </message>
    <message>
      <source>Order of the list</source>
      <translation>Reihenfolge der Liste</translation>
    </message>
    <message>
      <source>Ordinary ground has a radiance of about 9 W m⁻² sr⁻¹ µm⁻¹ at 10 µm.</source>
      <translation>Boden ergibt bei 10 µm etwa 9 W m⁻² sr⁻¹ µm⁻¹.</translation>
    </message>
    <message>
      <source>Other</source>
      <translation>Sonstige</translation>
    </message>
    <message>
      <source>Other candidates</source>
      <translation>Weitere Verdachtsstellen</translation>
    </message>
    <message>
      <source>Other dates, lidar or geophysics</source>
      <translation>Andere Termine, Lidar oder Geophysik</translation>
    </message>
    <message>
      <source>Otherwise give WEATHER, or raise EXCHANGE or ALBEDO, or lower TRANSMITTANCE or AIR_RANGE.</source>
      <translation>Andernfalls geben Sie WEATHER an, erhöhen Sie EXCHANGE oder ALBEDO, oder verringern Sie TRANSMITTANCE oder AIR_RANGE.</translation>
    </message>
    <message>
      <source>Outcome</source>
      <translation>Ergebnis</translation>
    </message>
    <message>
      <source>Output</source>
      <translation>Ausgabe</translation>
    </message>
    <message>
      <source>Outside</source>
      <translation>Außerhalb</translation>
    </message>
    <message>
      <source>Over 2 px</source>
      <translation>Über 2 px</translation>
    </message>
    <message>
      <source>Overlap near a match</source>
      <translation>Überlappung nahe einer Zuordnung</translation>
    </message>
    <message>
      <source>Overlapping frames disagree by {after:.3g} {unit}. Before levelling, they disagreed by {before:.3g}.</source>
      <translation>Überlappende Einzelbilder weichen um {after:.3g} {unit} voneinander ab; vor dem Angleichen waren es {before:.3g}.</translation>
    </message>
    <message>
      <source>PER_FEATURE has no effect without MASK.</source>
      <translation>PER_FEATURE hat ohne MASK keine Wirkung.</translation>
    </message>
    <message>
      <source>PVI fell</source>
      <translation>PVI gesunken</translation>
    </message>
    <message>
      <source>PVI of full cover</source>
      <translation>PVI bei voller Bedeckung</translation>
    </message>
    <message>
      <source>PVI reaches {most:.3f}, and full cover is taken as {canopy:.3f}.</source>
      <translation>Der PVI erreicht {most:.3f}; als volle Bedeckung gilt {canopy:.3f}.</translation>
    </message>
    <message>
      <source>Pair</source>
      <translation>Paar</translation>
    </message>
    <message>
      <source>Pale green is a gap in the coverage. Levelling needs several frames at each place. Where the frames disagree, marks are doubtful.</source>
      <translation>Blassgrün ist eine Lücke. Das Angleichen braucht an jeder Stelle mehrere Einzelbilder; wo sie voneinander abweichen, sind Merkmale zweifelhaft.</translation>
    </message>
    <message>
      <source>Pan (°)</source>
      <translation>Schwenkwinkel (°)</translation>
    </message>
    <message>
      <source>Parameters</source>
      <translation>Parameter</translation>
    </message>
    <message>
      <source>Parrot Sequoia: green, red, red edge, near infrared</source>
      <translation>Parrot Sequoia: Grün, Rot, Red Edge, Nahinfrarot</translation>
    </message>
    <message>
      <source>Patch</source>
      <translation>Fleck</translation>
    </message>
    <message>
      <source>Path radiance</source>
      <translation>Luftweg-Strahldichte</translation>
    </message>
    <message>
      <source>Patterns</source>
      <translation>Muster</translation>
    </message>
    <message>
      <source>Patterns of parallel lines, such as tramlines or ridge and furrow, kept out of the list: {count}.</source>
      <translation>Muster paralleler Linien wie Fahrgassen oder Wölbäcker, die nicht in der Liste stehen: {count}.</translation>
    </message>
    <message>
      <source>Per cent</source>
      <translation>Prozent</translation>
    </message>
    <message>
      <source>Percent</source>
      <translation>Prozentual</translation>
    </message>
    <message>
      <source>Perpendicular vegetation index</source>
      <translation>Senkrechter Vegetationsindex (PVI)</translation>
    </message>
    <message>
      <source>Phase function</source>
      <translation>Phasenfunktion</translation>
    </message>
    <message>
      <source>Photo</source>
      <translation>Foto</translation>
    </message>
    <message>
      <source>Pit</source>
      <translation>Grube</translation>
    </message>
    <message>
      <source>Pit group</source>
      <translation>Grubengruppe</translation>
    </message>
    <message>
      <source>Pitch (°)</source>
      <translation>Nickwinkel (°)</translation>
    </message>
    <message>
      <source>Pitch is positive when the nose is up.</source>
      <translation>Positiv bei gehobenem Bug.</translation>
    </message>
    <message>
      <source>Pits and areas</source>
      <translation>Gruben und Flächen</translation>
    </message>
    <message>
      <source>Pixel size</source>
      <translation>Pixelgröße</translation>
    </message>
    <message>
      <source>Pixel size (m)</source>
      <translation>Pixelgröße (m)</translation>
    </message>
    <message>
      <source>Pixels</source>
      <translation>Pixel</translation>
    </message>
    <message>
      <source>Pixels from the top left corner</source>
      <translation>Pixel ab der linken oberen Ecke</translation>
    </message>
    <message>
      <source>Pixels that pass both screens</source>
      <translation>Pixel, die beide Ausschlussprüfungen bestehen</translation>
    </message>
    <message>
      <source>Pixels under the least difference</source>
      <translation>Pixel unter der Mindestdifferenz</translation>
    </message>
    <message>
      <source>Pixels with a result</source>
      <translation>Pixel mit Ergebnis</translation>
    </message>
    <message>
      <source>Place two pairs by hand first, to show roughly how the images fit together.</source>
      <translation>Setzen Sie zuerst zwei Paare von Hand, um zu zeigen, wie die Bilder zueinander liegen.</translation>
    </message>
    <message>
      <source>Placed by its tags alone</source>
      <translation>Nur nach Metadaten platziert</translation>
    </message>
    <message>
      <source>Plan</source>
      <translation>Plan</translation>
    </message>
    <message>
      <source>Point (1.5)</source>
      <translation>Punkt (1.5)</translation>
    </message>
    <message>
      <source>Points for “{name}” were left unsaved on {time}.</source>
      <translation>Punkte für „{name}“ blieben am {time} ungespeichert.</translation>
    </message>
    <message>
      <source>Points were left unsaved on {time}.</source>
      <translation>Punkte blieben am {time} ungespeichert.</translation>
    </message>
    <message>
      <source>Position of each pixel</source>
      <translation>Position jedes Pixels</translation>
    </message>
    <message>
      <source>Position of the camera</source>
      <translation>Position der Kamera</translation>
    </message>
    <message>
      <source>Positions on nodata</source>
      <translation>Positionen auf Leerwerten</translation>
    </message>
    <message>
      <source>Positions that fall off the image</source>
      <translation>Positionen außerhalb des Bildes</translation>
    </message>
    <message>
      <source>Previous (←)</source>
      <translation>Vorheriges (←)</translation>
    </message>
    <message>
      <source>Price 1977</source>
      <translation>Price 1977</translation>
    </message>
    <message>
      <source>Price 1985</source>
      <translation>Price 1985</translation>
    </message>
    <message>
      <source>Principal components</source>
      <translation>Hauptkomponenten</translation>
    </message>
    <message>
      <source>Priority</source>
      <translation>Priorität</translation>
    </message>
    <message>
      <source>Priority puts first the marks that are most likely to be buried features. Score puts first the marks that stand out most.</source>
      <translation>„Priorität“ stellt nach vorn, was am ehesten im Boden liegt. „Stärke“ stellt nach vorn, was am meisten hervortritt.</translation>
    </message>
    <message>
      <source>Processing</source>
      <translation>Verarbeitung</translation>
    </message>
    <message>
      <source>Profiles</source>
      <translation>Profile</translation>
    </message>
    <message>
      <source>Profiles along lines</source>
      <translation>Profile entlang von Linien</translation>
    </message>
    <message>
      <source>Project an oblique frame</source>
      <translation>Schrägaufnahme projizieren</translation>
    </message>
    <message>
      <source>Projected frame</source>
      <translation>Projiziertes Einzelbild</translation>
    </message>
    <message>
      <source>Projects one camera frame onto level ground. It also writes each pixel's distance from the camera, which the air path correction needs (Sugiura et al. 2007). Lens distortion and relief are ignored, so co-register the result afterwards.</source>
      <translation>Legt ein Einzelbild auf ebenes Gelände und schreibt für die Luftwegkorrektur die Entfernung jedes Pixels von der Kamera (Sugiura et al. 2007). Objektivverzeichnung und Relief bleiben unberücksichtigt; koregistrieren Sie das Ergebnis.</translation>
    </message>
    <message>
      <source>Propose trenches…</source>
      <translation>Schnitte vorschlagen…</translation>
    </message>
    <message>
      <source>Propose trial trenches</source>
      <translation>Suchschnitte vorschlagen</translation>
    </message>
    <message>
      <source>Proposed trench</source>
      <translation>Vorgeschlagener Schnitt</translation>
    </message>
    <message>
      <source>Proposed trial trenches</source>
      <translation>Vorgeschlagene Suchschnitte</translation>
    </message>
    <message>
      <source>Proposes trial trenches that cut each accepted mark at right angles where it is clearest, away from its corners and from gaps in it. A pit is cut through its centre. Where possible, one trench serves several marks. No trench enters the ground to avoid, leaves its field or touches another trench.</source>
      <translation>Schlägt Schnitte vor, die jedes angenommene Merkmal rechtwinklig an seiner deutlichsten Stelle schneiden, abseits von Ecken und überbrückten Lücken. Eine Grube wird durch ihre Mitte geschnitten. Wo es geht, dient ein Schnitt mehreren Merkmalen. Keiner berührt zu meidende Flächen oder einen anderen Schnitt oder verlässt seinen Schlag.</translation>
    </message>
    <message>
      <source>Puts a raw strip from a line scanner, or a satellite's swath, on the map. You can then co-register it and join it to other strips. Give GEOLOCATION or NAVIGATION. If you give neither, the strip's own geolocation arrays are used.</source>
      <translation>Bringt den Rohstreifen eines Zeilenscanners oder den Aufnahmestreifen eines Satelliten in die Karte, bereit zum Koregistrieren und Mosaikieren. Geben Sie GEOLOCATION oder NAVIGATION an; fehlt beides, werden die Geolokalisierungs-Arrays des Streifens verwendet.</translation>
    </message>
    <message>
      <source>QGIS control points</source>
      <translation>QGIS-Passpunkte</translation>
    </message>
    <message>
      <source>QGIS could not save the model</source>
      <translation>QGIS konnte das Modell nicht speichern</translation>
    </message>
    <message>
      <source>QGIS was too busy to draw the PDF. Run this again when its other work has finished.</source>
      <translation>QGIS war zu ausgelastet, um das PDF zu zeichnen. Starten Sie erneut, wenn es nichts zu tun hat.</translation>
    </message>
    <message>
      <source>Quality</source>
      <translation>Qualität</translation>
    </message>
    <message>
      <source>Quality flags</source>
      <translation>Qualitätskennzeichen</translation>
    </message>
    <message>
      <source>RED_BAND and NIR_BAND are the same band.</source>
      <translation>RED_BAND und NIR_BAND sind derselbe Kanal.</translation>
    </message>
    <message>
      <source>RESPONSE and the SENSOR “Response file” go together. Set both or neither.</source>
      <translation>RESPONSE und die Wahl „Empfindlichkeitsdatei“ bei SENSOR gehören zusammen. Setzen Sie beides oder keines.</translation>
    </message>
    <message>
      <source>RMSE is the cross-validation error, in pixels of the result. Each point is left out of the fit in turn and predicted from the others. The figure is therefore useful even for the spline, which passes through every point. It is empty if the model needs all the points.</source>
      <translation>Der RMSE ist in Ausgabepixeln angegeben und entsteht, indem jeder Punkt der Reihe nach bei der Anpassung ausgelassen wird. So ist er auch für den Spline aussagekräftig, der durch jeden Punkt verläuft. Er bleibt leer, wenn kein Punkt entbehrlich ist.</translation>
    </message>
    <message>
      <source>RMSE of the fit</source>
      <translation>RMSE der Anpassung</translation>
    </message>
    <message>
      <source>RMSE of the fit (K)</source>
      <translation>RMSE der Anpassung (K)</translation>
    </message>
    <message>
      <source>Radiance</source>
      <translation>Strahldichte</translation>
    </message>
    <message>
      <source>Radiance to temperature</source>
      <translation>Temperatur aus Strahldichte</translation>
    </message>
    <message>
      <source>Radiometric frame</source>
      <translation>Radiometrisches Einzelbild</translation>
    </message>
    <message>
      <source>Radius around points (m)</source>
      <translation>Radius um Punkte (m)</translation>
    </message>
    <message>
      <source>Raise this for red soils, whose PVI falls when they get wet.</source>
      <translation>Feuchte senkt den PVI roter Böden.</translation>
    </message>
    <message>
      <source>Raises an image's contrast, so that faint marks can be seen.</source>
      <translation>Erhöht den Kontrast eines Bildes, damit schwache Merkmale sichtbar werden.</translation>
    </message>
    <message>
      <source>Range</source>
      <translation>Spannweite</translation>
    </message>
    <message>
      <source>Range (K)</source>
      <translation>Schwankung (K)</translation>
    </message>
    <message>
      <source>Rank marks by your verdicts</source>
      <translation>Merkmale nach Ihren Urteilen ordnen</translation>
    </message>
    <message>
      <source>Ranked marks</source>
      <translation>Geordnete Merkmale</translation>
    </message>
    <message>
      <source>Rasters</source>
      <translation>Raster</translation>
    </message>
    <message>
      <source>Raw strip</source>
      <translation>Rohstreifen</translation>
    </message>
    <message>
      <source>Read as {day_unit} and {night_unit}, the medians of {day} and {night} are {day_c:.0f} °C and {night_c:.0f} °C, which hardly fit one day. Check {day_key} and {night_key}.</source>
      <translation>Als {day_unit} und {night_unit} gelesen, betragen die Mediane von {day} und {night} {day_c:.0f} °C und {night_c:.0f} °C, was kaum zu ein und demselben Tag passt. Prüfen Sie {day_key} und {night_key}.</translation>
    </message>
    <message>
      <source>Reads soil temperatures from a HOBO, TOMST, iButton, Tinytag or Campbell logger, or from a plain table. It tells you the best times to fly, and how deep a thermal survey can see.</source>
      <translation>Liest den Export eines Loggers von HOBO, TOMST, iButton, Tinytag oder Campbell oder eine einfache Tabelle und gibt an, wann zu fliegen ist und wie tief eine Prospektion reicht.</translation>
    </message>
    <message>
      <source>Reason</source>
      <translation>Grund</translation>
    </message>
    <message>
      <source>Record</source>
      <translation>Messreihe</translation>
    </message>
    <message>
      <source>Red</source>
      <translation>Rot</translation>
    </message>
    <message>
      <source>Red band</source>
      <translation>Rotkanal</translation>
    </message>
    <message>
      <source>Red is mostly brighter than near infrared. Check that the bands are not swapped.</source>
      <translation>Rot ist überwiegend heller als Nahinfrarot. Prüfen Sie, ob die Kanäle vertauscht sind.</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Wiederholen</translation>
    </message>
    <message>
      <source>Reference</source>
      <translation>Referenz</translation>
    </message>
    <message>
      <source>Reference X</source>
      <translation>Referenz X</translation>
    </message>
    <message>
      <source>Reference Y</source>
      <translation>Referenz Y</translation>
    </message>
    <message>
      <source>Reference area</source>
      <translation>Bezugsfläche</translation>
    </message>
    <message>
      <source>Reference band to match</source>
      <translation>Kanal des Referenzbildes für die Zuordnung</translation>
    </message>
    <message>
      <source>Reference grid</source>
      <translation>Referenzgitter</translation>
    </message>
    <message>
      <source>Reference image</source>
      <translation>Referenzbild</translation>
    </message>
    <message>
      <source>Reference plates to temperature</source>
      <translation>Temperatur aus Referenzplatten</translation>
    </message>
    <message>
      <source>Refine</source>
      <translation>Verfeinern</translation>
    </message>
    <message>
      <source>Reflectance</source>
      <translation>Reflexionsgrad</translation>
    </message>
    <message>
      <source>Reflectance calibration</source>
      <translation>Kalibrierung des Reflexionsgrads</translation>
    </message>
    <message>
      <source>Reflectance factor</source>
      <translation>Reflexionsfaktor</translation>
    </message>
    <message>
      <source>Reflected temperature (°C)</source>
      <translation>Reflektierte Temperatur (°C)</translation>
    </message>
    <message>
      <source>Reject (R)</source>
      <translation>Verwerfen (R)</translation>
    </message>
    <message>
      <source>Rejected</source>
      <translation>Verworfen</translation>
    </message>
    <message>
      <source>Relative humidity (%)</source>
      <translation>Relative Luftfeuchte (%)</translation>
    </message>
    <message>
      <source>Relief</source>
      <translation>Relief</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Entfernen</translation>
    </message>
    <message>
      <source>Remove drift and stripes</source>
      <translation>Drift und Streifen entfernen</translation>
    </message>
    <message>
      <source>Remove the surface</source>
      <translation>Oberfläche herausrechnen</translation>
    </message>
    <message>
      <source>Removed</source>
      <translation>Entfernt</translation>
    </message>
    <message>
      <source>Removes the camera's drift from a mosaic by subtracting a smooth surface. It also removes one set of nearly straight stripes, such as scan lines, flight lines or tramlines. A stripe is what stays the same along the whole length of a line, so ditches and hedges that cross the stripes are kept. The mean of the image does not change.</source>
      <translation>Entfernt die Kameradrift über ein Mosaik als glatte Fläche sowie eine Schar nahezu gerader Streifen: Scanzeilen, Flugstreifen oder Fahrgassen. Als Streifen gilt, was jede Linie über ihre Länge gemeinsam hat; querende Gräben und Hecken bleiben also erhalten. Der Mittelwert bleibt gleich.</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Bericht</translation>
    </message>
    <message>
      <source>Report on a reviewed survey</source>
      <translation>Bericht zu einer gesichteten Prospektion</translation>
    </message>
    <message>
      <source>Report, if not in the survey's folder</source>
      <translation>Bericht, falls nicht im Verzeichnis der Prospektion</translation>
    </message>
    <message>
      <source>Report…</source>
      <translation>Bericht…</translation>
    </message>
    <message>
      <source>Rerank</source>
      <translation>Neu ordnen</translation>
    </message>
    <message>
      <source>Rerank to learn from them.</source>
      <translation>Mit „Neu ordnen“ wird daraus gelernt.</translation>
    </message>
    <message>
      <source>Resamples every band of the image onto the grid of the reference. Without a reference, it uses a north-up grid with the image's own pixel size. The points may come from a QGIS .points file, an ENVI .pts file or an ArcGIS link table.</source>
      <translation>Überträgt jeden Kanal eines Bildes auf das Gitter der Referenz oder, ohne Referenz, auf ein genordetes Gitter seiner eigenen Pixelgröße. Die Punkte stammen aus einer .points-Datei von QGIS, einer .pts-Datei von ENVI oder einer ArcGIS-Link-Tabelle.</translation>
    </message>
    <message>
      <source>Resampling</source>
      <translation>Abtastmethode</translation>
    </message>
    <message>
      <source>Residual</source>
      <translation>Residuum</translation>
    </message>
    <message>
      <source>Residual (K)</source>
      <translation>Residuum (K)</translation>
    </message>
    <message>
      <source>Residual, RMS</source>
      <translation>Residuum, RMS</translation>
    </message>
    <message>
      <source>Response file</source>
      <translation>Empfindlichkeitsdatei</translation>
    </message>
    <message>
      <source>Restore</source>
      <translation>Wiederherstellen</translation>
    </message>
    <message>
      <source>Review</source>
      <translation>Sichtung</translation>
    </message>
    <message>
      <source>Review Marks</source>
      <translation>Merkmale sichten</translation>
    </message>
    <message>
      <source>Review marks</source>
      <translation>Merkmale sichten</translation>
    </message>
    <message>
      <source>Ridge and furrow</source>
      <translation>Wölbäcker</translation>
    </message>
    <message>
      <source>Ridge and furrow (schematic)</source>
      <translation>Wölbäcker (schematisch)</translation>
    </message>
    <message>
      <source>Right of the aircraft</source>
      <translation>Rechts vom Flugzeug</translation>
    </message>
    <message>
      <source>Right-click to finish.</source>
      <translation>Rechtsklick beendet.</translation>
    </message>
    <message>
      <source>Ring</source>
      <translation>Ring</translation>
    </message>
    <message>
      <source>Rings wider than MAX_SIZE are left out: {count}.</source>
      <translation>Ringe, die breiter als MAX_SIZE sind, werden ausgelassen: {count}.</translation>
    </message>
    <message>
      <source>Roll (°)</source>
      <translation>Rollwinkel (°)</translation>
    </message>
    <message>
      <source>Roll is positive when the right side is down.</source>
      <translation>Positiv bei gesenkter rechter Seite.</translation>
    </message>
    <message>
      <source>Rows without a group</source>
      <translation>Zeilen ohne Gruppe</translation>
    </message>
    <message>
      <source>Rows without a number in “{column}”</source>
      <translation>Zeilen ohne Zahl in „{column}“</translation>
    </message>
    <message>
      <source>Rows without a position</source>
      <translation>Zeilen ohne Position</translation>
    </message>
    <message>
      <source>Run</source>
      <translation>Starte</translation>
    </message>
    <message>
      <source>Run again…</source>
      <translation>Erneut ausführen…</translation>
    </message>
    <message>
      <source>R²</source>
      <translation>R²</translation>
    </message>
    <message>
      <source>R², within the groups</source>
      <translation>R², innerhalb der Gruppen</translation>
    </message>
    <message>
      <source>SIZE is {size:g}; it must be an odd number from 3 to {most}.</source>
      <translation>SIZE ist {size:g}, muss aber eine ungerade Zahl von 3 bis {most} sein.</translation>
    </message>
    <message>
      <source>SIZE is {size}; it must be an odd number.</source>
      <translation>SIZE ist {size}, muss aber eine ungerade Zahl sein.</translation>
    </message>
    <message>
      <source>SKIP_START and SKIP_END leave nothing of a record of {hours:.4g} hours.</source>
      <translation>SKIP_START und SKIP_END lassen von einer Aufzeichnung von {hours:.4g} Stunden nichts übrig.</translation>
    </message>
    <message>
      <source>SOIL_NDVI must be less than VEGETATION_NDVI.</source>
      <translation>SOIL_NDVI muss kleiner als VEGETATION_NDVI sein.</translation>
    </message>
    <message>
      <source>SPECTRA has nothing for these targets: {names}. It has: {found}.</source>
      <translation>SPECTRA enthält nichts für diese Kalibrierflächen: {names}. Vorhanden sind: {found}.</translation>
    </message>
    <message>
      <source>START_TIME needs LINE_RATE too.</source>
      <translation>START_TIME braucht auch LINE_RATE.</translation>
    </message>
    <message>
      <source>SUN_DISTANCE is {given:g}, but at TIME the sun is {distance:.4f} AU away. Leave it empty, unless IRRADIANCE is already the value for that day.</source>
      <translation>SUN_DISTANCE beträgt {given:g}, aber zur Zeit von TIME ist die Sonne {distance:.4f} AE entfernt. Leeren Sie das Feld, sofern IRRADIANCE nicht schon für diesen Tag gilt.</translation>
    </message>
    <message>
      <source>Sample</source>
      <translation>Probe</translation>
    </message>
    <message>
      <source>Samples</source>
      <translation>Proben</translation>
    </message>
    <message>
      <source>Samples used</source>
      <translation>Verwendete Proben</translation>
    </message>
    <message>
      <source>Samples, n</source>
      <translation>Proben, n</translation>
    </message>
    <message>
      <source>Saturated from</source>
      <translation>Gesättigt ab</translation>
    </message>
    <message>
      <source>Saturated pixels, slopes that face away from the sun, and results above 1 become nodata. Skylight and cast shadows are not modelled, so slopes that the sun only grazes come out too bright.</source>
      <translation>Gesättigte Pixel, sonnenabgewandte Hänge und Ergebnisse über 1 erhalten den Leerwert. Himmelslicht und Schlagschatten werden nicht modelliert, daher geraten Hänge im Streiflicht zu hell.</translation>
    </message>
    <message>
      <source>Save points</source>
      <translation>Punkte speichern</translation>
    </message>
    <message>
      <source>Save the points first?</source>
      <translation>Die Punkte zuerst speichern?</translation>
    </message>
    <message>
      <source>Saved coefficients suit another flight line only if the light and the camera's settings were the same.</source>
      <translation>Gespeicherte Koeffizienten eignen sich nur dann für einen anderen Flugstreifen, wenn Licht und Kameraeinstellungen gleich waren.</translation>
    </message>
    <message>
      <source>Saved {path}.</source>
      <translation>{path} wurde gespeichert.</translation>
    </message>
    <message>
      <source>Scale 1:{scale} on A4</source>
      <translation>Maßstab 1:{scale} auf A4</translation>
    </message>
    <message>
      <source>Scale of the maps, 1 to</source>
      <translation>Maßstab der Karten, 1 zu</translation>
    </message>
    <message>
      <source>Scale of the spectra</source>
      <translation>Skala der Spektren</translation>
    </message>
    <message>
      <source>Score</source>
      <translation>Stärke</translation>
    </message>
    <message>
      <source>Screen out cover after too</source>
      <translation>Auch Bewuchs des späteren Termins ausschließen</translation>
    </message>
    <message>
      <source>Search, {image}</source>
      <translation>Suche, {image}</translation>
    </message>
    <message>
      <source>Searches one image for buildings, enclosures, rings, lines and pits that are warmer or cooler than the ground around them. It lists them and draws their plan. A small neural network traces walls and ditches, and filters add single pits. The score and the contrast of each mark are measured in the image itself. The score is in standard deviations of the local noise, and the contrast is in the unit of the image.</source>
      <translation>Listet in einem beliebigen Bild die Gebäude, Einfriedungen, Ringe, Linien und Gruben auf, die wärmer oder kühler als der Boden ringsum sind, und zeichnet ihren Plan. Ein kleines neuronales Netz verfolgt Mauern und Gräben, und Filter ergänzen einzelne Gruben. Stärke und Kontrast werden im Bild selbst gemessen: die Stärke in Standardabweichungen des örtlichen Rauschens, der Kontrast in der Einheit des Bildes.</translation>
    </message>
    <message>
      <source>Second flight, in August</source>
      <translation>Zweiter Flug, im August</translation>
    </message>
    <message>
      <source>Second order</source>
      <translation>Polynom 2. Grades</translation>
    </message>
    <message>
      <source>Seed points</source>
      <translation>Startpunkte</translation>
    </message>
    <message>
      <source>Seen in the image</source>
      <translation>Im Bild sichtbar</translation>
    </message>
    <message>
      <source>Select one line, of one part, in the active layer. For many, use “Profiles along lines”.</source>
      <translation>Wählen Sie im aktiven Layer eine einteilige Linie. Verwenden Sie für mehrere „Profile entlang von Linien“.</translation>
    </message>
    <message>
      <source>Selected line</source>
      <translation>Gewählte Linie</translation>
    </message>
    <message>
      <source>Sensor</source>
      <translation>Sensor</translation>
    </message>
    <message>
      <source>Set RADIANCE_UNIT to a unit that does: {options}.</source>
      <translation>Setzen Sie RADIANCE_UNIT auf eine Einheit, mit der sie plausibel wird: {options}.</translation>
    </message>
    <message>
      <source>Set either PATH_RADIANCE or shadows to take it from.</source>
      <translation>Setzen Sie entweder PATH_RADIANCE oder Schatten, aus denen sie bestimmt wird.</translation>
    </message>
    <message>
      <source>Set either {elevation} or {time}.</source>
      <translation>Setzen Sie entweder {elevation} oder {time}.</translation>
    </message>
    <message>
      <source>Shade</source>
      <translation>Schatten</translation>
    </message>
    <message>
      <source>Shadows</source>
      <translation>Schatten</translation>
    </message>
    <message>
      <source>Shadows are cast by a sun {up:.0f}° high, at azimuth {to:.0f}°.</source>
      <translation>Die Schatten entsprechen einer Sonnenhöhe von {up:.0f}° und einem Azimut von {to:.0f}°.</translation>
    </message>
    <message>
      <source>Shafts and pits</source>
      <translation>Schächte und Gruben</translation>
    </message>
    <message>
      <source>Shape</source>
      <translation>Form</translation>
    </message>
    <message>
      <source>Shapes sought</source>
      <translation>Gesuchte Formen</translation>
    </message>
    <message>
      <source>Share (%)</source>
      <translation>Anteil (%)</translation>
    </message>
    <message>
      <source>Share clipped at each end (%)</source>
      <translation>An jedem Ende gekappter Anteil (%)</translation>
    </message>
    <message>
      <source>Share of sunlight</source>
      <translation>Anteil am Sonnenlicht</translation>
    </message>
    <message>
      <source>Share of sunlight from the sky</source>
      <translation>Anteil des Himmelslichts an der Einstrahlung</translation>
    </message>
    <message>
      <source>Share of the detail explained</source>
      <translation>Erklärter Anteil der Details</translation>
    </message>
    <message>
      <source>Share of the overlap near a match</source>
      <translation>Anteil der Überlappung nahe einer Zuordnung</translation>
    </message>
    <message>
      <source>Share of the overlaps where frames do not agree</source>
      <translation>Anteil der Überlappungen, in denen die Einzelbilder nicht übereinstimmen</translation>
    </message>
    <message>
      <source>Sheets</source>
      <translation>Blätter</translation>
    </message>
    <message>
      <source>Shift</source>
      <translation>Verschiebung</translation>
    </message>
    <message>
      <source>Shortest wavelength (µm)</source>
      <translation>Kürzeste Wellenlänge (µm)</translation>
    </message>
    <message>
      <source>Show all</source>
      <translation>Alle anzeigen</translation>
    </message>
    <message>
      <source>Shown by no other</source>
      <translation>Von keinem anderen gezeigt</translation>
    </message>
    <message>
      <source>Shown by: {images}.</source>
      <translation>Sichtbar in: {images}.</translation>
    </message>
    <message>
      <source>Shows</source>
      <translation>Zu sehen</translation>
    </message>
    <message>
      <source>Shows how temperature or any other value changes across a mark, as a table and as graphs.</source>
      <translation>Zeigt als Tabelle und in Diagrammen, wie sich die Temperatur oder ein anderer Wert quer über ein Merkmal ändert.</translation>
    </message>
    <message>
      <source>Shows three bands, from any rasters, as red, green and blue. Each band is stretched separately, as in “Stretch contrast”. A good start is night thermal, near infrared and red. A mark that shows both in the temperature and in the crop then has its own colour.</source>
      <translation>Zeigt drei Kanäle aus beliebigen Rastern als Rot, Grün und Blau, jeden einzeln gestreckt wie in „Kontrast strecken“. Nächtliches Thermalbild, Nahinfrarot und Rot sind ein guter Anfang: Ein Merkmal, das sich thermisch und im Bewuchs zeigt, hat dann eine eigene Farbe.</translation>
    </message>
    <message>
      <source>Sign</source>
      <translation>Vorzeichen</translation>
    </message>
    <message>
      <source>Sign sought</source>
      <translation>Gesuchtes Vorzeichen</translation>
    </message>
    <message>
      <source>Signal</source>
      <translation>Signal</translation>
    </message>
    <message>
      <source>Signal of the cold plate</source>
      <translation>Signal der kalten Platte</translation>
    </message>
    <message>
      <source>Signal of the hot plate</source>
      <translation>Signal der warmen Platte</translation>
    </message>
    <message>
      <source>Significance level</source>
      <translation>Signifikanzniveau</translation>
    </message>
    <message>
      <source>Similarity</source>
      <translation>Helmert</translation>
    </message>
    <message>
      <source>Simple (Cracknell and Xue)</source>
      <translation>Einfach (Cracknell und Xue)</translation>
    </message>
    <message>
      <source>Simulating the sample survey</source>
      <translation>Beispielprospektion wird simuliert</translation>
    </message>
    <message>
      <source>Single wavelength</source>
      <translation>Einzelne Wellenlänge</translation>
    </message>
    <message>
      <source>Single wavelength (µm)</source>
      <translation>Einzelne Wellenlänge (µm)</translation>
    </message>
    <message>
      <source>Single-scattering albedo</source>
      <translation>Einfachstreualbedo</translation>
    </message>
    <message>
      <source>Site</source>
      <translation>Fundstelle</translation>
    </message>
    <message>
      <source>Size</source>
      <translation>Größe</translation>
    </message>
    <message>
      <source>Skipped. {reason}</source>
      <translation>Übersprungen. {reason}</translation>
    </message>
    <message>
      <source>Sky radiance</source>
      <translation>Himmelsstrahldichte</translation>
    </message>
    <message>
      <source>Slight differences of colour are ignored, and the effect of relief is fitted only on ordinary ground. A thermal mark therefore stays even if a crop mark or a shallow hollow lies on it. A mark under bushes or in a strongly coloured patch is lost, so search the original image too.</source>
      <translation>Geringe Farbunterschiede erklären nichts, und das Relief wird auf gewöhnlichem Boden angepasst; ein Merkmal bleibt daher erhalten, wenn ein Bewuchsmerkmal oder eine flache Mulde darauf liegt. Ein Merkmal unter Büschen oder in einem kräftigen Farbfleck geht verloren; durchsuchen Sie daher auch das Bild selbst.</translation>
    </message>
    <message>
      <source>Slope, if there is one line</source>
      <translation>Steigung, bei nur einer Geraden</translation>
    </message>
    <message>
      <source>Slopes that face away from the sun then count as shadows.</source>
      <translation>Die sonnenabgewandten Hänge.</translation>
    </message>
    <message>
      <source>Small marks</source>
      <translation>Kleine Merkmale</translation>
    </message>
    <message>
      <source>Smallest mark (m)</source>
      <translation>Kleinstes Merkmal (m)</translation>
    </message>
    <message>
      <source>Smoothing spline</source>
      <translation>Glättender Spline</translation>
    </message>
    <message>
      <source>Smooths away noise, or takes out broad trends so that small marks stand out.</source>
      <translation>Glättet Rauschen oder entfernt großräumige Trends, damit kleine Merkmale hervortreten.</translation>
    </message>
    <message>
      <source>Software</source>
      <translation>Software</translation>
    </message>
    <message>
      <source>Soil temperature logger</source>
      <translation>Bodentemperatur-Logger</translation>
    </message>
    <message>
      <source>Soil temperatures</source>
      <translation>Bodentemperaturen</translation>
    </message>
    <message>
      <source>Solar constant S (W m⁻²)</source>
      <translation>Solarkonstante S (W m⁻²)</translation>
    </message>
    <message>
      <source>Some bare ground is marked by chance alone. Its share is about equal to the significance level, and is larger in resampled images. So trust patches, and not single specks. Shadow, ploughing and burning also darken the soil. Use the mask to leave out clouds.</source>
      <translation>Schon der Zufall markiert einen Anteil des offenen Bodens in Höhe des Signifikanzniveaus, in neu abgetasteten Bildern mehr; vertrauen Sie daher Flächen und nicht Sprenkeln. Auch Schatten, Pflügen und Abbrennen machen Boden dunkler. Maskieren Sie Wolken aus.</translation>
    </message>
    <message>
      <source>Some frames would have been taken on or under the ground. Check DEM and the altitudes.</source>
      <translation>Einige Einzelbilder wären auf oder unter der Geländeoberfläche aufgenommen worden. Prüfen Sie DEM und die Flughöhen.</translation>
    </message>
    <message>
      <source>Sorts temperatures, or day-night differences, into levels of equal width. Level n starts at base + n × interval. The result is a coloured raster and a layer of polygons. If you treat each polygon of the mask on its own, the levels are in kelvin above or below the median of that polygon. One legend then serves every field.</source>
      <translation>Teilt Temperaturen oder eine Tag-Nacht-Differenz in Stufen ein, die bei Basis + n × Intervall beginnen, als farbiges Raster und als Polygone. Wird jedes Polygon der Maske einzeln behandelt, sind die Stufen Kelvin über oder unter dessen Median, sodass eine Legende für alle Schläge genügt.</translation>
    </message>
    <message>
      <source>Source coordinates of the points</source>
      <translation>Quellkoordinaten der Punkte</translation>
    </message>
    <message>
      <source>Spacing ({unit})</source>
      <translation>Abstand ({unit})</translation>
    </message>
    <message>
      <source>Spacing of a line's pixels</source>
      <translation>Abstand der Pixel einer Zeile</translation>
    </message>
    <message>
      <source>Spectra</source>
      <translation>Spektren</translation>
    </message>
    <message>
      <source>Split this mark (S)</source>
      <translation>Dieses Merkmal teilen (S)</translation>
    </message>
    <message>
      <source>Spread</source>
      <translation>Streuung</translation>
    </message>
    <message>
      <source>Spreads the values of an image over the grey levels 1 to 255. The value 0 is nodata. Faint marks show best if you give the field boundaries as the mask and treat each polygon on its own.</source>
      <translation>Verteilt ein Bild auf die Graustufen 1 bis 255; 0 ist der Leerwert. Schwache Merkmale treten am besten hervor, wenn Schlaggrenzen als Maske dienen und jedes Polygon einzeln behandelt wird.</translation>
    </message>
    <message>
      <source>Standing object</source>
      <translation>Aufragendes Objekt</translation>
    </message>
    <message>
      <source>Statistics</source>
      <translation>Statistik</translation>
    </message>
    <message>
      <source>Steep or shaded</source>
      <translation>Steil oder beschattet</translation>
    </message>
    <message>
      <source>Step</source>
      <translation>Schritt</translation>
    </message>
    <message>
      <source>Step (m)</source>
      <translation>Schrittweite (m)</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>Stopp</translation>
    </message>
    <message>
      <source>Stretch contrast</source>
      <translation>Kontrast strecken</translation>
    </message>
    <message>
      <source>Stretch to the view</source>
      <translation>Auf die Ansicht strecken</translation>
    </message>
    <message>
      <source>Stretched</source>
      <translation>Gestreckt</translation>
    </message>
    <message>
      <source>Stripes only</source>
      <translation>Nur Streifen</translation>
    </message>
    <message>
      <source>Summary</source>
      <translation>Zusammenfassung</translation>
    </message>
    <message>
      <source>Sun azimuth (°)</source>
      <translation>Sonnenazimut (°)</translation>
    </message>
    <message>
      <source>Sun azimuth after (°)</source>
      <translation>Sonnenazimut nachher (°)</translation>
    </message>
    <message>
      <source>Sun azimuth before (°)</source>
      <translation>Sonnenazimut vorher (°)</translation>
    </message>
    <message>
      <source>Sun elevation (°)</source>
      <translation>Sonnenhöhe (°)</translation>
    </message>
    <message>
      <source>Sun elevation after (°)</source>
      <translation>Sonnenhöhe nachher (°)</translation>
    </message>
    <message>
      <source>Sun elevation before (°)</source>
      <translation>Sonnenhöhe vorher (°)</translation>
    </message>
    <message>
      <source>Surface model</source>
      <translation>Oberflächenmodell</translation>
    </message>
    <message>
      <source>Surface model (m)</source>
      <translation>Oberflächenmodell (m)</translation>
    </message>
    <message>
      <source>Surface warmer from</source>
      <translation>Oberfläche wärmer ab</translation>
    </message>
    <message>
      <source>Surface, {image}</source>
      <translation>Oberfläche, {image}</translation>
    </message>
    <message>
      <source>Survey in One Step…</source>
      <translation>Prospektion in einem Schritt…</translation>
    </message>
    <message>
      <source>Survey in one step</source>
      <translation>Prospektion in einem Schritt</translation>
    </message>
    <message>
      <source>Survey map</source>
      <translation>Karte der Prospektion</translation>
    </message>
    <message>
      <source>Survey report</source>
      <translation>Prospektionsbericht</translation>
    </message>
    <message>
      <source>Swath</source>
      <translation>Korridor</translation>
    </message>
    <message>
      <source>Swath width (m)</source>
      <translation>Korridorbreite (m)</translation>
    </message>
    <message>
      <source>Synthetic sample survey</source>
      <translation>Synthetische Beispielprospektion</translation>
    </message>
    <message>
      <source>TRANSMITTANCE_TABLE covers {low:g} to {high:g} m, but DISTANCE is {near:.1f} to {far:.1f} m. Add rows.</source>
      <translation>TRANSMITTANCE_TABLE deckt {low:g} bis {high:g} m ab, DISTANCE beträgt aber {near:.1f} bis {far:.1f} m. Fügen Sie Zeilen hinzu.</translation>
    </message>
    <message>
      <source>Table file…</source>
      <translation>Tabellendatei…</translation>
    </message>
    <message>
      <source>Table of positions</source>
      <translation>Tabelle der Positionen</translation>
    </message>
    <message>
      <source>Tables</source>
      <translation>Tabellen</translation>
    </message>
    <message>
      <source>Take shadows from the DEM</source>
      <translation>Schatten aus dem DHM ableiten</translation>
    </message>
    <message>
      <source>Take the new version</source>
      <translation>Neue Fassung übernehmen</translation>
    </message>
    <message>
      <source>Target</source>
      <translation>Kalibrierfläche</translation>
    </message>
    <message>
      <source>Target “{name}” is an outlier: it lies {error:+.1f} K from the line through the others. It is still in the fit. Check its position and reading, or leave it out.</source>
      <translation>Die Kalibrierfläche „{name}“ ist ein Ausreißer: Sie liegt {error:+.1f} K neben der Geraden durch die übrigen. Sie geht weiterhin in die Anpassung ein. Prüfen Sie Lage und Messwert oder lassen Sie sie weg.</translation>
    </message>
    <message>
      <source>Targets</source>
      <translation>Kalibrierflächen</translation>
    </message>
    <message>
      <source>Targets used</source>
      <translation>Verwendete Kalibrierflächen</translation>
    </message>
    <message>
      <source>Temperature</source>
      <translation>Temperatur</translation>
    </message>
    <message>
      <source>Temperature (°C)</source>
      <translation>Temperatur (°C)</translation>
    </message>
    <message>
      <source>Temperature as the camera read it</source>
      <translation>Von der Kamera gemessene Temperatur</translation>
    </message>
    <message>
      <source>Temperature calibration</source>
      <translation>Temperaturkalibrierung</translation>
    </message>
    <message>
      <source>Temperature field</source>
      <translation>Temperaturfeld</translation>
    </message>
    <message>
      <source>Temperature of the cold plate</source>
      <translation>Temperatur der kalten Platte</translation>
    </message>
    <message>
      <source>Temperature of the hot plate</source>
      <translation>Temperatur der warmen Platte</translation>
    </message>
    <message>
      <source>Temperature of the housing</source>
      <translation>Temperatur des Gehäuses</translation>
    </message>
    <message>
      <source>Temperatures come from the exported TIFFs of {count} frames.</source>
      <translation>Die Temperaturen stammen aus den exportierten TIFFs von {count} Einzelbildern.</translation>
    </message>
    <message>
      <source>Temporary file</source>
      <translation>Temporäre Datei</translation>
    </message>
    <message>
      <source>Tenths of a degree Celsius</source>
      <translation>Zehntelgrad Celsius</translation>
    </message>
    <message>
      <source>The CRS named in {name} is not understood. Set GCP_CRS.</source>
      <translation>Das in {name} genannte KBS wird nicht erkannt. Setzen Sie GCP_CRS.</translation>
    </message>
    <message>
      <source>The INPUTS lie far apart and do not overlap. Check the CRS of each.</source>
      <translation>Die Raster in INPUTS liegen weit auseinander und überlappen sich nicht. Prüfen Sie jeweils das KBS.</translation>
    </message>
    <message>
      <source>The PDF is your layout “{name}” in “{path}”.</source>
      <translation>Das PDF zeigt Ihr Layout „{name}“ aus „{path}“.</translation>
    </message>
    <message>
      <source>The advice leaves out {days}, which differ from the other days. Either the weather changed, or the logger was out of the ground. If it was out of the ground, give the hours in SKIP_START or SKIP_END.</source>
      <translation>Die Empfehlung lässt {days} aus, da von den übrigen Tagen abweichend: Das Wetter schlug um, oder der Logger war nicht im Boden. Geben Sie im zweiten Fall die Stunden in SKIP_START oder SKIP_END an.</translation>
    </message>
    <message>
      <source>The air between the camera and the ground pulls each reading towards the air's own temperature, and a longer path has a greater effect. This algorithm corrects each pixel for that. The formula is f(t) = (f(raw) − f(air)) / (ε τ) + f(air), where f is the Planck radiance over the camera's band (Sugiura et al. 2007).</source>
      <translation>Die Luft zieht den Messwert einer Kamera zu ihrer eigenen Temperatur hin, umso mehr, je länger der Weg ist. Dies wird für jedes Pixel rückgängig gemacht: f(t) = (f(roh) − f(Luft)) / (ε τ) + f(Luft), mit f als Planck-Strahldichte über den Kanal (Sugiura et al. 2007).</translation>
    </message>
    <message>
      <source>The air is assumed to be uniform, and the sky to be as warm as the air. Do not use this correction after an empirical line calibration, or if the camera has already made it.</source>
      <translation>Die Luft gilt als homogen und der Himmel als so warm wie die Luft. Wenden Sie die Korrektur nicht nach einer empirischen Geraden an und nicht, wenn die Kamera sie schon selbst vorgenommen hat.</translation>
    </message>
    <message>
      <source>The albedo is taken as {value:g} everywhere.</source>
      <translation>Als Albedo wird überall {value:g} angenommen.</translation>
    </message>
    <message>
      <source>The albedo of each pixel is computed from this image of reflectance. If it has only one band, that band is taken to be the albedo.</source>
      <translation>Reflexionsgrad, für die Albedo jedes Pixels. Ein einzelner Kanal gilt als die Albedo selbst.</translation>
    </message>
    <message>
      <source>The angles in {name} have no unit, and are read as degrees. They are so small that they may be radians: if so, end their columns' names in “rad”.</source>
      <translation>Die Winkel in {name} haben keine Einheit und werden als Grad gelesen. Sie sind so klein, dass sie im Bogenmaß stehen könnten: Lassen Sie in diesem Fall die Namen ihrer Spalten auf „rad“ enden.</translation>
    </message>
    <message>
      <source>The angles in {name} have no unit, and are read as radians.</source>
      <translation>Die Winkel in {name} haben keine Einheit und werden als Bogenmaß gelesen.</translation>
    </message>
    <message>
      <source>The angles in {name} have no unit. They are read as radians, which fit its track.</source>
      <translation>Die Winkel in {name} haben keine Einheit. Sie werden als Bogenmaß gelesen, weil das zur Flugbahn passt.</translation>
    </message>
    <message>
      <source>The anomalies are candidates to check on the ground. The difference and the ATI are computed from the day and night images, so they are not independent evidence. Removing the drift also removes real trends across the site.</source>
      <translation>Die Anomalien sind Verdachtsstellen, die im Gelände zu prüfen sind. Differenz und ATI entstehen aus Tag und Nacht und sind daher keine unabhängigen Belege. Mit der Drift werden auch echte Trends über das Gebiet entfernt.</translation>
    </message>
    <message>
      <source>The apparent thermal inertia is ATI = (1 − albedo) / (day − night). Wet or dense ground warms and cools only a little, and has a high ATI. Loose, dry fill has a low ATI. Co-register the night image first, because a misalignment of one pixel draws a false line along every edge.</source>
      <translation>ATI = (1 − Albedo) / (Tag − Nacht). Feuchter oder dichter Boden erwärmt sich wenig, kühlt wenig ab und hat eine hohe ATI; eine lockere, trockene Verfüllung hat eine niedrige. Koregistrieren Sie zuerst das Nachtbild: Ein Pixel Versatz zeichnet eine falsche Linie entlang jeder Kante.</translation>
    </message>
    <message>
      <source>The azimuth is counted clockwise from north. You need it if you give an elevation model.</source>
      <translation>Im Uhrzeigersinn ab Nord. Mit einem DHM erforderlich.</translation>
    </message>
    <message>
      <source>The band is one standard deviation across the swath.</source>
      <translation>Das Band entspricht einer Standardabweichung quer zum Korridor.</translation>
    </message>
    <message>
      <source>The band names of {name} do not fit SENSOR: {names}. Set WAVELENGTHS.</source>
      <translation>Die Kanalnamen von {name} passen nicht zu SENSOR: {names}. Setzen Sie WAVELENGTHS.</translation>
    </message>
    <message>
      <source>The bands are numbered through all the rasters in order, and the log lists these numbers. A band that has the same value everywhere is left out.</source>
      <translation>Die Kanäle werden über die Raster hinweg fortlaufend nummeriert und im Protokoll aufgeführt. Konstante Kanäle bleiben unberücksichtigt.</translation>
    </message>
    <message>
      <source>The bands are recognised by their names. If they have none, they are taken in the order that is listed here.</source>
      <translation>Die Kanäle werden anhand ihrer Namen zugeordnet, sonst in der hier genannten Reihenfolge.</translation>
    </message>
    <message>
      <source>The bands of INPUTS do not overlap: no pixel has data in all of them.</source>
      <translation>Die Kanäle von INPUTS überlappen sich nicht: Kein Pixel hat in allen Daten.</translation>
    </message>
    <message>
      <source>The bands of {name} do not say what they are, and are taken to lie at {centres} nm. Programs differ in their order; set WAVELENGTHS if that is wrong.</source>
      <translation>Die Kanäle von {name} geben nicht an, was sie enthalten; angenommen wird, dass sie bei {centres} nm liegen. Die Reihenfolge ist je nach Programm verschieden; setzen Sie WAVELENGTHS, falls die Annahme falsch ist.</translation>
    </message>
    <message>
      <source>The bearing is counted clockwise from north. It is refined by up to 2°. If you leave it empty, it is found automatically.</source>
      <translation>Im Uhrzeigersinn ab Nord; sie wird innerhalb von 2° verfeinert. Ohne Angabe wird sie gesucht.</translation>
    </message>
    <message>
      <source>The broad trend of the image is set aside first. The rest is predicted from slope, curvature, the height of standing things, cast shadow, brightness and greenness. The result is the image minus that prediction, so it keeps its level and its broad trend. Where something hides the ground, the result is filled in from the surroundings.</source>
      <translation>Neigung, Krümmung, Objekthöhe, Schlagschatten, Helligkeit und Grünanteil werden an das Bild angepasst, dessen großräumiger Trend dafür entfernt wird. Der Rest ist das Bild abzüglich dieser Anpassung und behält Niveau und Trend. Wo Objekte den Boden verdecken, wird er aus ihrer Umgebung aufgefüllt.</translation>
    </message>
    <message>
      <source>The camera sees no ground within MAX_DISTANCE. Check TILT, which is 0 straight down.</source>
      <translation>Die Kamera sieht innerhalb von MAX_DISTANCE keinen Boden. Prüfen Sie TILT; senkrecht nach unten ist 0.</translation>
    </message>
    <message>
      <source>The candidates by form: {forms}.</source>
      <translation>Die Verdachtsstellen nach Typ: {forms}.</translation>
    </message>
    <message>
      <source>The card holds several flights. {flights}. Number {number} is used. To use another, set FLIGHT.</source>
      <translation>Die Speicherkarte enthält mehrere Flüge. {flights}. Verwendet wird Nummer {number}; mit FLIGHT wählen Sie einen anderen.</translation>
    </message>
    <message>
      <source>The colours of {name} are not named, so only its brightness is used.</source>
      <translation>Die Farben von {name} sind nicht benannt, daher wird nur die Helligkeit verwendet.</translation>
    </message>
    <message>
      <source>The colours span the middle 96 % of each image.</source>
      <translation>Die Farben umfassen die mittleren 96 % jedes Bildes.</translation>
    </message>
    <message>
      <source>The combined picture shows the strongest response of all the bearings, without its sign. A ditch appears in it as a pair of lines, one on each side.</source>
      <translation>Das kombinierte Bild enthält die stärkste Antwort aller Richtungen, ohne Vorzeichen. Ein Graben erscheint darin als Linienpaar, mit einer Linie auf jeder Flanke.</translation>
    </message>
    <message>
      <source>The compression loses no data, but the survey takes longer.</source>
      <translation>Verlustfrei. Die Prospektion dauert länger.</translation>
    </message>
    <message>
      <source>The curves show the mean of the clear days. Fly during the shaded hours, when the surface is near its highest or lowest temperature. Do not fly on the day after rain. The contrast is lowest where the curves cross.</source>
      <translation>Der mittlere klare Tag. Fliegen Sie in den schattierten Zeiträumen, wenn die Oberfläche nahe ihren Extremwerten ist, und nicht am Tag nach Regen. Der Kontrast ist am geringsten, wo sich die Kurven kreuzen.</translation>
    </message>
    <message>
      <source>The daily range falls to {value:g} K at (m)</source>
      <translation>Die Tagesschwankung sinkt auf {value:g} K in (m)</translation>
    </message>
    <message>
      <source>The daily range is greater at {lower:g} m than at {upper:g} m. Check the order of DEPTHS.</source>
      <translation>Die Tagesschwankung ist in {lower:g} m größer als in {upper:g} m. Prüfen Sie die Reihenfolge in DEPTHS.</translation>
    </message>
    <message>
      <source>The daily temperature wave weakens with the depth z as exp(−z / D), where D is the damping depth. The diffusivity is ω D² / 2. This assumes uniform soil, and needs two probes in it. Days with a weak daily cycle, for example after rain, are not used, and neither are the days that follow them.</source>
      <translation>Die Tageswelle klingt mit exp(−z / D) ab, und die Temperaturleitfähigkeit ist ω D² / 2. Das setzt homogenen Boden und zwei Fühler darin voraus. Tage mit schwachem Tagesgang, etwa nach Regen, und ihre Folgetage werden nicht verwendet.</translation>
    </message>
    <message>
      <source>The damping depth is doubtful. In soils it is 0.03 to 0.3 m, and the estimates from the amplitude and from the time lag should agree. Check DEPTHS. Layers, frost and flowing water can also disturb the estimate.</source>
      <translation>Die Dämpfungstiefe ist zweifelhaft: Böden haben 0.03 bis 0.3 m, und Amplitude und Verzögerung sollten zusammenpassen. Prüfen Sie DEPTHS; auch Schichtung, Frost und fließendes Wasser verfälschen sie.</translation>
    </message>
    <message>
      <source>The damping depth is {depth:.3f} m. A strong contrast can be seen at the surface if it lies at most {seen:.2f} m deep.</source>
      <translation>Die Dämpfungstiefe beträgt {depth:.3f} m. Ein starker Kontrast zeigt sich aus höchstens {seen:.2f} m Tiefe.</translation>
    </message>
    <message>
      <source>The damping depth needs two probes in the soil, with a daily cycle that falls with depth.</source>
      <translation>Die Dämpfungstiefe erfordert zwei Fühler im Boden und einen Tagesgang, der mit der Tiefe abnimmt.</translation>
    </message>
    <message>
      <source>The dark band is the 95 % confidence interval of the line. The pale band is the 95 % prediction interval for a new sample. The axis covers the values of the scene, and the line is extrapolated where the axis is grey.</source>
      <translation>Das dunkle Band ist das 95-%-Konfidenzintervall der Geraden, das helle das einer neuen Probe. Die Achse umfasst die Szene; wo sie grau ist, ist die Gerade extrapoliert.</translation>
    </message>
    <message>
      <source>The default is the usual value in NDVI methods.</source>
      <translation>Die Vorgabe ist der in NDVI-Verfahren übliche Wert.</translation>
    </message>
    <message>
      <source>The document follows your layouts in “{path}”.</source>
      <translation>Das Dokument folgt Ihren Layouts in „{path}“.</translation>
    </message>
    <message>
      <source>The document is the whole report as one PDF. It has a summary, the method, the main images, the interpretation plan with the trenches, each accepted or unsure mark, and the limits of the survey. Any text that you do not give is left out. The document's print layouts are saved in report.qgz in the survey's folder. If you edit them and save that project, the next document has your changes together with the current results.</source>
      <translation>Das Dokument ist der ganze Bericht als ein PDF: Zusammenfassung, Methode, die wichtigsten Bilder, der Interpretationsplan mit den Schnitten, jedes angenommene oder unsichere Merkmal und die Grenzen der Prospektion. Ein Text, den Sie nicht angeben, entfällt. Die Drucklayouts kommen in report.qgz im Ordner. Bearbeiten Sie sie und speichern Sie das Projekt, dann hat das nächste Dokument Ihre Änderungen und die aktuellen Angaben.</translation>
    </message>
    <message>
      <source>The drawing is in {crs}. A DXF file cannot record that, so pass it on.</source>
      <translation>Die Zeichnung ist in {crs}. Eine DXF-Datei kann das nicht festhalten; geben Sie es also weiter.</translation>
    </message>
    <message>
      <source>The drift and the stripes are then found separately in each polygon.</source>
      <translation>Für jedes werden Drift und Streifen eigens bestimmt.</translation>
    </message>
    <message>
      <source>The earlier list has no record of your changes, so marks without a verdict are measured again. A copy of the earlier list is kept in “{name}”.</source>
      <translation>Die frühere Liste hat keine Aufzeichnung Ihrer Änderungen, daher werden Merkmale ohne Urteil neu gemessen. Sie bleibt unverändert in „{name}“ erhalten.</translation>
    </message>
    <message>
      <source>The empirical line needs at least two usable targets and has {count}.</source>
      <translation>Die empirische Gerade braucht mindestens zwei brauchbare Kalibrierflächen und hat {count}.</translation>
    </message>
    <message>
      <source>The empty {column} is taken for a probe. If it is not a probe, set COLUMNS.</source>
      <translation>Die leere {column} wird als Fühler gewertet. Ist sie keiner, setzen Sie COLUMNS.</translation>
    </message>
    <message>
      <source>The end of a mean</source>
      <translation>Das Ende eines Mittelungszeitraums</translation>
    </message>
    <message>
      <source>The ending of the file's name chooses the format: GPX, KML, CSV or DXF.</source>
      <translation>GPX, KML, CSV oder DXF, je nach Endung.</translation>
    </message>
    <message>
      <source>The exported TIFFs are read as {unit}. Set UNIT if that is wrong.</source>
      <translation>Die exportierten TIFFs werden als {unit} gelesen. Setzen Sie UNIT, falls das falsch ist.</translation>
    </message>
    <message>
      <source>The exported TIFFs in FOLDER are in different units. Export them all in one way.</source>
      <translation>Die exportierten TIFFs in FOLDER haben verschiedene Einheiten. Exportieren Sie alle auf dieselbe Weise.</translation>
    </message>
    <message>
      <source>The field “{column}”</source>
      <translation>Das Feld „{column}“</translation>
    </message>
    <message>
      <source>The file has two columns: the wavelength in µm or nm, and the sensor's response.</source>
      <translation>Wellenlänge in µm oder nm und Empfindlichkeit.</translation>
    </message>
    <message>
      <source>The first marks</source>
      <translation>Die ersten Merkmale</translation>
    </message>
    <message>
      <source>The first {hours:g} hours at {depths} m look like time indoors or in a car, and are left out. If that is wrong, set SKIP_START; 0 keeps them.</source>
      <translation>Die ersten {hours:g} Stunden in {depths} m Tiefe sehen nach Zeit in einem Gebäude oder Auto aus und werden ausgelassen. Ist das falsch, setzen Sie SKIP_START; mit 0 bleiben sie erhalten.</translation>
    </message>
    <message>
      <source>The fitted exchange coefficient is {value:.1f} W m⁻² K⁻¹.</source>
      <translation>Der angepasste Wärmeübergangskoeffizient beträgt {value:.1f} W m⁻² K⁻¹.</translation>
    </message>
    <message>
      <source>The fitted surface</source>
      <translation>Die angepasste Oberfläche</translation>
    </message>
    <message>
      <source>The flights are over 36 hours apart. The model takes both days to have had the same weather.</source>
      <translation>Die Flüge liegen über 36 Stunden auseinander. Das Modell nimmt für beide Tage dasselbe Wetter an.</translation>
    </message>
    <message>
      <source>The folder always gets the report, as report.html.</source>
      <translation>Der Bericht wird immer als report.html im Verzeichnis abgelegt.</translation>
    </message>
    <message>
      <source>The folder gets a geotagged TIFF of each frame, for OpenDroneMap, Metashape or Pix4D.</source>
      <translation>TIFFs mit ihren Positionen, für OpenDroneMap, Metashape oder Pix4D.</translation>
    </message>
    <message>
      <source>The folder of frames, or a finished mosaic</source>
      <translation>Der Ordner der Einzelbilder oder ein fertiges Mosaik</translation>
    </message>
    <message>
      <source>The folder “{path}” holds a reviewed survey of another site, whose images and report would be replaced. Set OUTPUT_FOLDER to a new folder, such as “{free}”.</source>
      <translation>Der Ordner „{path}“ enthält die gesichtete Prospektion einer anderen Fundstelle, deren Bilder und Bericht ersetzt würden. Setzen Sie OUTPUT_FOLDER auf einen neuen Ordner, etwa „{free}“.</translation>
    </message>
    <message>
      <source>The folder “{path}” is at format {number}, from a newer ThermoProspect; this one reads up to format {known}. Update the plugin, or choose another folder.</source>
      <translation>Das Verzeichnis „{path}“ hat das Format {number} einer neueren Version von ThermoProspect; diese Version liest bis Format {known}. Aktualisieren Sie die Erweiterung oder wählen Sie ein anderes Verzeichnis.</translation>
    </message>
    <message>
      <source>The frames do not agree on {share:.0f} % of the ground where they overlap. {cause} Do not trust marks there. REPORT, SPREAD and FOOTPRINTS show where it is. The worst frames are {names}.</source>
      <translation>Die Einzelbilder stimmen auf {share:.0f} % der Fläche, auf der sie sich überlappen, nicht überein. {cause} Misstrauen Sie dort den Merkmalen. REPORT, SPREAD und FOOTPRINTS zeigen die Stellen. Die schlechtesten Einzelbilder sind {names}.</translation>
    </message>
    <message>
      <source>The frames have no heading, and too few of them match each other to work it out. Give it as a column of POSITIONS.</source>
      <translation>Die Einzelbilder haben keine Kursangabe, und zu wenige lassen sich verknüpfen, um den Kurs zu bestimmen. Geben Sie ihn als Spalte in POSITIONS an.</translation>
    </message>
    <message>
      <source>The frames lie over 50 km apart. Check their positions and POSITIONS_CRS.</source>
      <translation>Die Einzelbilder liegen über 50 km auseinander. Prüfen Sie ihre Positionen und POSITIONS_CRS.</translation>
    </message>
    <message>
      <source>The frames' tags do not say north or south, or east or west. North and east are assumed. If the mosaic lies in the wrong part of the world, give POSITIONS.</source>
      <translation>Die Metadaten der Einzelbilder nennen nicht Nord oder Süd, oder nicht Ost oder West. Nord und Ost werden angenommen. Liegt das Mosaik im falschen Teil der Welt, geben Sie POSITIONS an.</translation>
    </message>
    <message>
      <source>The gain is negative: warmer ground is darker. That is right only for a black-hot image.</source>
      <translation>Die Verstärkung ist negativ: Wärmerer Boden ist dunkler. Das stimmt nur bei einem Bild, das Warmes schwarz darstellt.</translation>
    </message>
    <message>
      <source>The geolocation arrays of {name} do not fit it. Give GEOLOCATION instead.</source>
      <translation>Die Geolokalisierungs-Arrays von {name} passen nicht zum Bild. Geben Sie stattdessen GEOLOCATION an.</translation>
    </message>
    <message>
      <source>The gimbal's angles are all 0 in {count} frames. They are taken to look straight down: {names}.</source>
      <translation>Die Winkel des Gimbals sind in {count} Einzelbildern alle 0. Es wird angenommen, dass diese senkrecht nach unten blicken: {names}.</translation>
    </message>
    <message>
      <source>The gimbal's angles are all 0, and too few frames match each other to show that they look down. If they do, give yaw and pitch as columns of POSITIONS.</source>
      <translation>Die Winkel des Gimbals sind alle 0, und zu wenige Einzelbilder lassen sich verknüpfen, um zu zeigen, dass sie nach unten blicken. Falls sie das tun, geben Sie yaw und pitch als Spalten von POSITIONS an.</translation>
    </message>
    <message>
      <source>The grey band holds 96 % of the scene's values. You can trust the line where the targets cover this band. The leave-one-out error says how far a target lies from the line through the other targets. It is the error to expect elsewhere in the image.</source>
      <translation>Das graue Band umfasst 96 % der Szene; die Gerade ist verlässlich, wo Kalibrierflächen es abdecken. Der Kreuzvalidierungsfehler gibt an, wie weit eine Kalibrierfläche von der Geraden durch die übrigen entfernt liegt, und ist der andernorts zu erwartende Fehler.</translation>
    </message>
    <message>
      <source>The ground has too much relief for one smooth surface, as over trees or buildings: a tenth of the tie points miss by over {miss:.1f} m. Tall things may be cut or misplaced. For an exact map, take the levelled frames of CORRECTED_FOLDER to a photogrammetry program.</source>
      <translation>Das Gelände hat zu viel Relief für eine einzige glatte Fläche, etwa über Bäumen oder Gebäuden: Ein Zehntel der Verknüpfungspunkte weicht um mehr als {miss:.1f} m ab. Hohe Objekte können zerschnitten oder versetzt sein. Verarbeiten Sie für eine genaue Karte die angeglichenen Einzelbilder aus CORRECTED_FOLDER in einem Photogrammetrieprogramm.</translation>
    </message>
    <message>
      <source>The ground is assumed to be dry and uniform. Evaporation, crops and cast shadows all look like high inertia. ATI is therefore the better choice over vegetation or wet ground, and if you only want to find marks in one survey.</source>
      <translation>Der Boden wird als trocken und homogen angenommen. Verdunstung, Bewuchs und Schlagschatten erscheinen alle als hohe Trägheit. Über Vegetation oder feuchtem Boden oder nur zur Suche nach Merkmalen in einer Prospektion ist daher die ATI die bessere Wahl.</translation>
    </message>
    <message>
      <source>The ground is assumed to scatter light equally in all directions. Without short-wave infrared bands, the albedo of vegetation comes out too high. Without a near-infrared band, it comes out far too low. Shadows get a low albedo.</source>
      <translation>Es wird angenommen, dass der Boden gleichmäßig streut. Ohne Kanäle im kurzwelligen Infrarot fällt die Albedo von Vegetation zu hoch aus, ohne Nahinfrarot viel zu niedrig. Schatten werden dunkel.</translation>
    </message>
    <message>
      <source>The heading in {name} is {angle:.0f}° off the direction of travel. Unless the aircraft really flew at that angle, the strip is skewed or mirrored. The heading must count clockwise from north. Check its unit, and the order of x and y.</source>
      <translation>Der Kurs in {name} weicht um {angle:.0f}° von der Bewegungsrichtung ab. Wenn das Flugzeug nicht so geflogen ist, ist der Streifen geschert oder gespiegelt. Der Kurs muss im Uhrzeigersinn ab Nord zählen; prüfen Sie seine Einheit und die Reihenfolge von x und y.</translation>
    </message>
    <message>
      <source>The heights are in metres, with the same vertical datum as the aircraft's altitudes.</source>
      <translation>In Metern, im Höhenbezug der Flughöhen.</translation>
    </message>
    <message>
      <source>The heights of {name} are in units of {unit:.4g} m, as it is marked.</source>
      <translation>Die Höhen von {name} stehen, wie dort angegeben, in Einheiten von {unit:.4g} m.</translation>
    </message>
    <message>
      <source>The image and the settings have not changed, so its earlier marks are used.</source>
      <translation>Das Bild und die Einstellungen sind unverändert, daher werden seine früheren Merkmale verwendet.</translation>
    </message>
    <message>
      <source>The image does not have to be georeferenced.</source>
      <translation>Es muss nicht georeferenziert sein.</translation>
    </message>
    <message>
      <source>The image has one row for each scan line, and may have any number of bands.</source>
      <translation>Eine Bildzeile je Scanzeile, mit beliebig vielen Kanälen.</translation>
    </message>
    <message>
      <source>The image holds red and near-infrared reflectance factors.</source>
      <translation>Reflexionsfaktoren in Rot und Nahinfrarot.</translation>
    </message>
    <message>
      <source>The image holds spectral radiance, or raw counts for which you give a gain and an offset.</source>
      <translation>Spektrale Strahldichte oder Rohwerte mit Verstärkung und Offset.</translation>
    </message>
    <message>
      <source>The image holds the scanner's raw counts or signal levels.</source>
      <translation>Rohwerte oder Pegel.</translation>
    </message>
    <message>
      <source>The image is averaged within this distance of each point. With 0, only the pixel under the point is used.</source>
      <translation>Das Bild wird in diesem Umkreis jedes Punktes gemittelt. 0 nimmt das Pixel darunter.</translation>
    </message>
    <message>
      <source>The image may be from the day or the night, and in any unit.</source>
      <translation>Vom Tag oder aus der Nacht, in beliebiger Einheit.</translation>
    </message>
    <message>
      <source>The image may be in any unit of temperature.</source>
      <translation>In beliebiger Temperatureinheit.</translation>
    </message>
    <message>
      <source>The image may be on any grid.</source>
      <translation>Auf beliebigem Gitter.</translation>
    </message>
    <message>
      <source>The image may hold raw counts or radiance.</source>
      <translation>Rohwerte oder Strahldichte.</translation>
    </message>
    <message>
      <source>The image may hold raw counts, radiance, or temperatures that need correcting.</source>
      <translation>Rohwerte, Strahldichte oder zu korrigierende Temperaturen.</translation>
    </message>
    <message>
      <source>The image may hold temperature, day-night difference, thermal inertia or any other value.</source>
      <translation>Temperatur, Tag-Nacht-Differenz, Trägheit oder ein beliebiges anderes.</translation>
    </message>
    <message>
      <source>The image may hold temperatures or raw counts. The results are on its grid.</source>
      <translation>Temperaturen oder Rohwerte. Die Ergebnisse liegen auf seinem Gitter.</translation>
    </message>
    <message>
      <source>The image must be co-registered to the day image. It may be on any grid.</source>
      <translation>Mit dem Tagbild koregistriert, auf beliebigem Gitter.</translation>
    </message>
    <message>
      <source>The image that shows the most marks is {images}, with {count} of {total}. Marks that were rejected or have a likely surface cause are not counted.</source>
      <translation>Die meisten Merkmale zeigt {images}, nämlich {count} von {total}. Verworfene Merkmale und solche mit wahrscheinlicher Ursache an der Oberfläche sind nicht mitgezählt.</translation>
    </message>
    <message>
      <source>The images and the plan have the same sheets.</source>
      <translation>Die Bilder und der Plan haben dieselben Blätter.</translation>
    </message>
    <message>
      <source>The images are cooler than dry, bare ground can be in this weather, so the result is doubtful.</source>
      <translation>Die Bilder sind kühler, als trockener, offener Boden bei diesem Wetter sein kann; das Ergebnis ist daher zweifelhaft.</translation>
    </message>
    <message>
      <source>The images are warmer than dry, bare ground can be in this weather, so the result is doubtful.</source>
      <translation>Die Bilder sind wärmer, als trockener, offener Boden bei diesem Wetter sein kann; das Ergebnis ist daher zweifelhaft.</translation>
    </message>
    <message>
      <source>The images do not match.</source>
      <translation>Die Bilder passen nicht zueinander.</translation>
    </message>
    <message>
      <source>The images do not match: too few reliable tie points agree, so nothing was warped. Check that both show the same ground and that the chosen bands show detail. If they are far apart, or turned or scaled by more than a few degrees or per cent, give three or more seed points in a GCP file.</source>
      <translation>Die Bilder passen nicht zusammen: Zu wenige zuverlässige Verknüpfungspunkte stimmen überein, daher wurde nichts entzerrt. Prüfen Sie, ob beide dasselbe Gelände und die gewählten Kanäle Details zeigen. Liegen sie weit auseinander oder sind sie um mehr als wenige Grad gedreht oder wenige Prozent skaliert, geben Sie mindestens drei Startpunkte in einer Passpunktdatei an.</translation>
    </message>
    <message>
      <source>The images have no CRS, so the positions are image coordinates and not coordinates on the ground.</source>
      <translation>Die Bilder haben kein KBS; die Positionen gelten also in den Bildern und nicht im Gelände.</translation>
    </message>
    <message>
      <source>The images overlap by less than {size} pixels of the coarser one, too little to match. Use “Warp by ground control points” instead.</source>
      <translation>Die Bilder überlappen sich um weniger als {size} Pixel des gröberen, zu wenig für eine Zuordnung. Verwenden Sie stattdessen „Mit Passpunkten entzerren“.</translation>
    </message>
    <message>
      <source>The images were placed by the positions that the camera recorded, with no ground control. Unless the drone had RTK, all positions may be several metres off. Check a known point before digging.</source>
      <translation>Die Bilder wurden nach den von der Kamera aufgezeichneten Positionen verortet, ohne Passpunkte. Sofern die Drohne kein RTK hatte, können alle Positionen um mehrere Meter abweichen. Prüfen Sie vor dem Graben einen bekannten Punkt.</translation>
    </message>
    <message>
      <source>The images were placed by their own georeferencing, which was not checked. The positions are only as accurate as that georeferencing. Check a known point before digging.</source>
      <translation>Die Bilder wurden nach ihrer eigenen Georeferenzierung verortet, die nicht geprüft wurde. Die Positionen sind nicht besser als diese. Prüfen Sie vor dem Graben einen bekannten Punkt.</translation>
    </message>
    <message>
      <source>The images were searched automatically for marks that stand out from the ground around them. A mark's contrast is how much it differs from that ground, in the image's units. Its score is its strength in standard deviations of the noise. Verdicts and interpretations come from the review, not the search.</source>
      <translation>Die Bilder wurden automatisch nach Merkmalen durchsucht, die sich vom Boden ringsum abheben. Der Kontrast eines Merkmals ist sein Unterschied zu diesem Boden in der Einheit des Bildes. Seine Stärke ist in Standardabweichungen des Rauschens angegeben. Urteile und Deutungen stammen aus der Sichtung, nicht aus der Suche.</translation>
    </message>
    <message>
      <source>The last run found the version that is drawn in blue: {facts}.</source>
      <translation>Der letzte Lauf sieht es wie blau gezeichnet: {facts}.</translation>
    </message>
    <message>
      <source>The last {hours:g} hours at {depths} m look like time indoors or in a car, and are left out. If that is wrong, set SKIP_END; 0 keeps them.</source>
      <translation>Die letzten {hours:g} Stunden in {depths} m Tiefe sehen nach Zeit in einem Gebäude oder Auto aus und werden ausgelassen. Ist das falsch, setzen Sie SKIP_END; mit 0 bleiben sie erhalten.</translation>
    </message>
    <message>
      <source>The layer has one point for each sample of each raster.</source>
      <translation>Ein Punkt für jeden Abtastwert jedes Rasters.</translation>
    </message>
    <message>
      <source>The layer has one polygon for each patch of one level.</source>
      <translation>Ein Polygon für jede zusammenhängende Fläche einer Stufe.</translation>
    </message>
    <message>
      <source>The layer has the outline of each mark. The most likely marks come first.</source>
      <translation>Die wahrscheinlichsten zuerst.</translation>
    </message>
    <message>
      <source>The layer is empty.</source>
      <translation>Der Layer ist leer.</translation>
    </message>
    <message>
      <source>The layer may be in any CRS.</source>
      <translation>In beliebigem KBS.</translation>
    </message>
    <message>
      <source>The layer “{name}” has unsaved edits, and this run would replace its file “{path}”. Choose another name or folder, or stop editing the layer first.</source>
      <translation>Der Layer „{name}“ hat ungespeicherte Änderungen, und dieser Lauf würde seine Datei „{path}“ ersetzen. Wählen Sie einen anderen Namen oder Ordner oder beenden Sie zuerst die Bearbeitung des Layers.</translation>
    </message>
    <message>
      <source>The layer “{name}” has unsaved edits, which are left out. Save them and run again.</source>
      <translation>Der Layer „{name}“ hat ungespeicherte Änderungen, die nicht berücksichtigt werden. Speichern Sie sie und starten Sie erneut.</translation>
    </message>
    <message>
      <source>The leave-one-out error is the error that you should expect away from the samples. Take ten or more samples that lie far apart and cover the whole range of the image's values. Beyond the range of the samples the map is extrapolated, and a separate raster shows where. The line is valid only for this flight, and for ground like the ground that you sampled.</source>
      <translation>Der Kreuzvalidierungsfehler ist der abseits der Proben zu erwartende Fehler. Nehmen Sie mindestens zehn, weit auseinander und über den ganzen Wertebereich des Bildes: Außerhalb ihres Wertebereichs ist die Karte extrapoliert und entsprechend gekennzeichnet. Die Gerade gilt nur für diesen Flug und für Boden wie den beprobten.</translation>
    </message>
    <message>
      <source>The left figure shows each component's share of the variance. The right figure shows how much each band contributes to the first components. Faint marks often show best in a later component.</source>
      <translation>Links: der Anteil jeder Komponente an der Varianz. Rechts: wie sich die ersten aus den Kanälen zusammensetzen. Schwache Merkmale zeigen sich oft am besten in einer späteren Komponente.</translation>
    </message>
    <message>
      <source>The left figure shows how the image was moved. The right figure shows the residual at each point when that point is left out of the fit. The residuals should point in all directions. A patch in which they agree is distortion that the model missed. Ground far from any point is placed by extrapolation.</source>
      <translation>Links: wie das Bild verschoben wurde. Rechts: was eine Anpassung ohne den jeweiligen Punkt an ihm übrig lässt. Residuen sollten in alle Richtungen zeigen; ein Bereich mit einheitlicher Richtung ist eine Verzerrung, die das Modell nicht erfasst hat. Gelände fern jedes Punktes wird durch Extrapolation platziert.</translation>
    </message>
    <message>
      <source>The levels are then counted from the median of each polygon.</source>
      <translation>Die Stufen zählen dann ab dem Median jedes Polygons.</translation>
    </message>
    <message>
      <source>The line already includes the effect of the atmosphere and of the targets' emissivity, so do not apply another correction. It does not remove drift or vignetting. If the night image is not in the right place, co-register it first and calibrate it afterwards.</source>
      <translation>Die Gerade erfasst bereits die Atmosphäre und den Emissionsgrad der Kalibrierflächen; wenden Sie daher keine weitere Korrektur an. Drift und Vignettierung entfernt sie nicht. Koregistrieren Sie ein versetztes Nachtbild zuerst und kalibrieren Sie danach.</translation>
    </message>
    <message>
      <source>The linear stretch runs from the lowest value to the highest. The percent stretch first cuts off a share of the values at each end. The Gaussian stretch gives the histogram the shape of a normal curve of ±3 standard deviations, and equalising makes the histogram flat. The local stretch shows how much each pixel differs from its surroundings, compared with the differences that are usual there.</source>
      <translation>„Linear“ reicht vom kleinsten bis zum größten Wert, „Prozentual“ kappt zuvor beide Enden. „Gauß“ formt das Histogramm zu einer Normalverteilung von ±3 Standardabweichungen um, „Histogrammausgleich“ ebnet es ein. „Lokal“ zeigt die Abweichung jedes Pixels von seiner Umgebung, gemessen an den dort üblichen Abweichungen.</translation>
    </message>
    <message>
      <source>The lines are the field spectra, averaged over each band. The dots are the values of the calibrated image.</source>
      <translation>Linien sind die Geländespektren, wie die Kanäle sie sehen, Punkte das kalibrierte Bild.</translation>
    </message>
    <message>
      <source>The lines of the plan are drawn along the middles of the marks. A mark is often wider than what lies beneath it. A ditch that runs along a tramline or a furrow may have been missed.</source>
      <translation>Die Linien des Plans folgen der Mitte der Merkmale. Ein Merkmal ist oft breiter als das, was darunter liegt. Ein Graben entlang einer Fahrgasse oder Furche kann übersehen worden sein.</translation>
    </message>
    <message>
      <source>The list is in order of priority. A mark has a high priority if it is clear and regular, lies on even ground, and has a contrast that a buried feature could cause. A mark that is probably caused by something on the surface goes to the end of the list, and is drawn faintly.</source>
      <translation>Die Liste ist nach Priorität geordnet. Diese bevorzugt deutliche, regelmäßige Merkmale in ruhiger Umgebung, deren Kontrast von einer Struktur im Boden stammen könnte. Ein Merkmal mit wahrscheinlicher Ursache an der Oberfläche rückt nach hinten und wird blass gezeichnet.</translation>
    </message>
    <message>
      <source>The low-pass and median filters smooth the image. The high-pass filter keeps only its detail.</source>
      <translation>Tiefpass und Median glätten; der Hochpass behält die Details.</translation>
    </message>
    <message>
      <source>The low-pass filter gives the mean of a square window. The median filter gives the middle value of the window, which removes specks and keeps edges. The high-pass filter gives size² × (pixel − mean). At 3 × 3, its weights are 8 in the centre and −1 around it. To find buried features with it, make the window two or three times as wide as they are.</source>
      <translation>Der Tiefpass ist der Mittelwert eines quadratischen Fensters, der Median dessen mittlerer Wert, der Sprenkel entfernt und Kanten erhält. Der Hochpass ist Größe² × (Pixel − Mittelwert): bei 3 × 3 also 8 in der Mitte und −1 ringsum. Wählen Sie sein Fenster für Strukturen im Boden zwei- bis dreimal so breit wie diese.</translation>
    </message>
    <message>
      <source>The map is a separate PDF, drawn to scale, with a legend, a north arrow and a grid. Its print layout is saved in the project survey.qgz in the survey's folder. If you change the layout and save the project, the next map uses your layout. A project that you have saved is never replaced. If it has no layout, the map's layout is saved in map.qgz instead.</source>
      <translation>Das PDF ist eine maßstäbliche Karte mit Legende, Nordpfeil und Gitter. Ihr Drucklayout wird im Projekt survey.qgz im Verzeichnis abgelegt. Wenn Sie das Layout ändern und das Projekt speichern, richtet sich das nächste PDF danach. Ein von Ihnen gespeichertes Projekt wird nie ersetzt; hat es kein Layout, wird das der Karte in map.qgz abgelegt.</translation>
    </message>
    <message>
      <source>The map is in the unit of the samples, and has one band for each group.</source>
      <translation>In der Einheit der Proben; ein Kanal für jede Gruppe.</translation>
    </message>
    <message>
      <source>The map is on A4, unless you change the layout.</source>
      <translation>Auf A4, sofern Sie das Layout nicht ändern.</translation>
    </message>
    <message>
      <source>The map shows the first three components as red, green and blue.</source>
      <translation>Die ersten drei werden als Rot, Grün und Blau angezeigt.</translation>
    </message>
    <message>
      <source>The marks are candidates to check on the ground, not finds.</source>
      <translation>Die Merkmale sind Verdachtsstellen, die im Gelände zu prüfen sind, keine Befunde.</translation>
    </message>
    <message>
      <source>The marks are candidates to check on the ground. They are not finds. Bushes, shadows, animals, tracks, drains, flattened crop and the seams of a mosaic all make marks, and these are often the strongest ones.</source>
      <translation>Dies sind Verdachtsstellen, die im Gelände zu prüfen sind, keine Befunde. Büsche, Schatten, Tiere, Fahrspuren, Drainagen, Lagergetreide und die Nähte eines Mosaiks erzeugen ebenfalls Merkmale, oft die stärksten.</translation>
    </message>
    <message>
      <source>The marks keep all their fields.</source>
      <translation>Mit allen ihren Feldern.</translation>
    </message>
    <message>
      <source>The marks that are there already are of another site. Choose another name or folder.</source>
      <translation>Die bereits vorhandenen Merkmale gehören zu einem anderen Gebiet. Wählen Sie einen anderen Namen oder ein anderes Verzeichnis.</translation>
    </message>
    <message>
      <source>The median is {at:.2f} °C. A change of ±0.01 in emissivity changes it by ∓{step:.2f} K.</source>
      <translation>Der Median ist {at:.2f} °C. ±0.01 im Emissionsgrad verschiebt ihn um ∓{step:.2f} K.</translation>
    </message>
    <message>
      <source>The median radiance, {value:.4g} {unit}, does not give a plausible ground temperature. {advice}</source>
      <translation>Der Median der Strahldichte, {value:.4g} {unit}, ergibt keine plausible Bodentemperatur. {advice}</translation>
    </message>
    <message>
      <source>The median, {value:.0f} °C, is not a plausible ground temperature. Check the plates.</source>
      <translation>Der Median, {value:.0f} °C, ist keine plausible Bodentemperatur. Prüfen Sie die Platten.</translation>
    </message>
    <message>
      <source>The model follows the station's surface within {rms:.1f} K, with an albedo of {albedo:.2f}, an inertia of {inertia:.0f} and an exchange of {calm:.1f} + {windy:.1f} × wind + {buoyant:.1f} × ∛(surface − air).</source>
      <translation>Das Modell folgt der Oberflächentemperatur der Station auf {rms:.1f} K genau, mit einer Albedo von {albedo:.2f}, einer Trägheit von {inertia:.0f} und einem Wärmeübergang von {calm:.1f} + {windy:.1f} × Wind + {buoyant:.1f} × ∛(Oberfläche − Luft).</translation>
    </message>
    <message>
      <source>The model misses the surface temperature in {name} by {rms:.1f} K, so it is not used. It should be that of dry, bare ground in the open. Check SURFACE_COLUMN and STATION_ALBEDO.</source>
      <translation>Das Modell verfehlt die Oberflächentemperatur in {name} um {rms:.1f} K, daher wird diese nicht verwendet. Sie sollte von trockenem, offenem Boden in freier Lage stammen. Prüfen Sie SURFACE_COLUMN und STATION_ALBEDO.</translation>
    </message>
    <message>
      <source>The model of Price (1977) multiplies this by 2SV / √(ω(1 + α² + √2α)). S is the solar constant, V is the air's transmittance, ω is the Earth's rate of rotation and α is the flux ratio. The model of Kahle and Alley multiplies that result by the daily mean of the cosine of the sun's zenith angle. The model of Price (1985) multiplies the simple form by 1000π times the first harmonic of that cosine. Within one scene the four models differ only by a constant factor, and show the same picture.</source>
      <translation>Price 1977 multipliziert dies mit 2SV / √(ω(1 + α² + √2α)), mit S als Sonneneinstrahlung, V als Transmissionsgrad der Luft, ω als Erdrotation und α als Verhältnis der Wärmeströme. Kahle und Alley multiplizieren das mit dem Tagesmittel des Kosinus des Sonnenzenitwinkels. Price 1985 multipliziert die einfache Form mit dem 1000π-Fachen der ersten Harmonischen dieses Kosinus. Innerhalb einer Szene unterscheiden sich die vier nur um eine Konstante und zeigen dasselbe Bild.</translation>
    </message>
    <message>
      <source>The model “{model}” leaves an error of {rmse:.2f} px, and the automatic one would leave {best:.2f} px.</source>
      <translation>Das Modell „{model}“ lässt {rmse:.2f} px übrig, das automatische nur {best:.2f} px.</translation>
    </message>
    <message>
      <source>The model “{model}” needs DAY_TIME.</source>
      <translation>Das Modell „{model}“ braucht DAY_TIME.</translation>
    </message>
    <message>
      <source>The model “{model}” needs a day on which the sun rises. Check the date and the latitude.</source>
      <translation>Das Modell „{model}“ braucht einen Tag, an dem die Sonne aufgeht. Prüfen Sie das Datum und die geografische Breite.</translation>
    </message>
    <message>
      <source>The model “{model}” needs all of the points, so none is left to check it and its error is unknown. Add points.</source>
      <translation>Das Modell „{model}“ benötigt jeden Punkt, daher ist sein Fehler unbekannt. Fügen Sie Punkte hinzu.</translation>
    </message>
    <message>
      <source>The models differ only by a constant factor.</source>
      <translation>Sie unterscheiden sich um einen konstanten Faktor.</translation>
    </message>
    <message>
      <source>The moment of a reading, or the middle of a mean</source>
      <translation>Der Zeitpunkt einer Messung oder die Mitte eines Mittelungszeitraums</translation>
    </message>
    <message>
      <source>The mosaic</source>
      <translation>Mosaik</translation>
    </message>
    <message>
      <source>The mosaic is in the unit of the first raster.</source>
      <translation>In den Einheiten des ersten Rasters.</translation>
    </message>
    <message>
      <source>The mosaic is not aligned to {name}, and lies where the tags say. {error}</source>
      <translation>Das Mosaik ist nicht an {name} ausgerichtet und liegt dort, wo die Metadaten es angeben. {error}</translation>
    </message>
    <message>
      <source>The mosaic is the camera's uncalibrated signal, not °C. Give it and ground temperatures to “Empirical line to temperature”.</source>
      <translation>Das Mosaik enthält das unkalibrierte Signal der Kamera, nicht °C. Übergeben Sie es zusammen mit Bodentemperaturen an „Temperatur aus empirischer Gerade“.</translation>
    </message>
    <message>
      <source>The mosaic would be {count} pixels. Raise PIXEL_SIZE.</source>
      <translation>Das Mosaik hätte {count} Pixel. Erhöhen Sie PIXEL_SIZE.</translation>
    </message>
    <message>
      <source>The name is used in the report and for the group of layers.</source>
      <translation>Für den Bericht und die Layergruppe.</translation>
    </message>
    <message>
      <source>The network draws buildings, enclosures and ring ditches. The filters alone are faster.</source>
      <translation>Das Netz zeichnet Gebäude, Einfriedungen und Kreisgräben. Die Filter allein sind schneller.</translation>
    </message>
    <message>
      <source>The new outline, lines and values replace the present ones. The name, the verdict and your note are kept.</source>
      <translation>Ihr Umriss, ihre Linien und Werte ersetzen diese. Name, Urteil und Notiz bleiben.</translation>
    </message>
    <message>
      <source>The next table says for each mark whether the search found it in each image. The number is the mark's contrast in that image. A mark that does not show in one image may still be there.</source>
      <translation>Die nächste Tabelle nennt für jedes Merkmal, ob die Suche es in jedem Bild gefunden hat. Die Zahl ist der Kontrast des Merkmals in diesem Bild. Ein Merkmal, das in einem Bild nicht zu sehen ist, kann dennoch vorhanden sein.</translation>
    </message>
    <message>
      <source>The night image is not aligned to the day image. Give seed points. If the two are already aligned, turn ALIGN off.</source>
      <translation>Das Nachtbild ist nicht am Tagbild ausgerichtet. Geben Sie Startpunkte an, oder schalten Sie ALIGN aus, falls es doch ausgerichtet ist.</translation>
    </message>
    <message>
      <source>The noise and the patterns are then measured separately in each polygon.</source>
      <translation>Für jedes werden Rauschen und Muster eigens bestimmt.</translation>
    </message>
    <message>
      <source>The noise is about {noise:.2g} K. There are {count} levels of {interval:g} K.</source>
      <translation>Das Rauschen beträgt etwa {noise:.2g} K. {count} Stufen zu {interval:g} K.</translation>
    </message>
    <message>
      <source>The orthomosaic is in °C, or in the camera's raw signal.</source>
      <translation>In °C oder als Signal der Kamera.</translation>
    </message>
    <message>
      <source>The outline crosses itself. Draw it again.</source>
      <translation>Der Umriss überschneidet sich selbst. Zeichnen Sie ihn erneut.</translation>
    </message>
    <message>
      <source>The output “{path}” is also an input and would be overwritten. Choose another name.</source>
      <translation>Die Ausgabe „{path}“ ist zugleich eine Eingabe und würde überschrieben. Wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <source>The path radiance is the light that the air adds. You can give its value, or let it be taken from the most common radiance in shadows.</source>
      <translation>Die Luftweg-Strahldichte ist das Licht, das die Luft hinzufügt. Geben Sie sie an oder lassen Sie sie als häufigste Strahldichte im Schatten bestimmen.</translation>
    </message>
    <message>
      <source>The path radiance is {value:.5g}, the mode of {count} shadowed pixels.</source>
      <translation>Die Luftweg-Strahldichte ist {value:.5g}, der Modalwert von {count} beschatteten Pixeln.</translation>
    </message>
    <message>
      <source>The percent stretch suits most images. The local stretch evens out different fields and the camera's drift, and needs no mask.</source>
      <translation>„Prozentual“ passt für die meisten Bilder. „Lokal“ gleicht Schläge und Drift ohne Maske aus.</translation>
    </message>
    <message>
      <source>The pictures have the same colour scale. A trend across the whole site cannot be told apart from drift, and may be false.</source>
      <translation>Auf derselben Skala. Ein Trend über das ganze Gelände lässt sich nicht von Drift unterscheiden und kann unecht sein.</translation>
    </message>
    <message>
      <source>The pictures show a height of {seen:.0f} m above the ground, and not {tagged:.0f} m as given. Unless the take-off was that much higher or lower than the site, check the unit of the heights, or set ANGLE_OF_VIEW.</source>
      <translation>Die Bilder zeigen eine Höhe von {seen:.0f} m über dem Boden und nicht {tagged:.0f} m wie angegeben. Wenn der Startplatz nicht um so viel höher oder tiefer lag als das Gelände, prüfen Sie die Einheit der Höhen, oder setzen Sie ANGLE_OF_VIEW.</translation>
    </message>
    <message>
      <source>The pixels are steeper than 44°. Check that the heights of DEM are in metres, or smooth it.</source>
      <translation>Die Pixel sind steiler als 44°. Prüfen Sie, ob die Höhen von DEM in Metern vorliegen, oder glätten Sie das Höhenmodell.</translation>
    </message>
    <message>
      <source>The pixels are {across:.3g} m wide and the lines {along:.3g} m apart. If that does not agree with the flight, check FIELD_OF_VIEW, the ground's elevation, and the units in {name}. Altitudes without a unit are read as metres.</source>
      <translation>Die Pixel sind {across:.3g} m breit, und die Scanzeilen liegen {along:.3g} m auseinander. Wenn nicht so geflogen wurde, prüfen Sie FIELD_OF_VIEW, die Geländehöhe und die Einheiten in {name}: Flughöhen ohne Einheit gelten als Meter.</translation>
    </message>
    <message>
      <source>The pixels are {pixel:.3g} m wide, so marks up to {size:g} m do not show. Set MAX_SIZE to at least {least:.3g}.</source>
      <translation>Die Pixel sind {pixel:.3g} m breit, daher sind Merkmale bis {size:g} m nicht zu sehen. Setzen Sie MAX_SIZE auf mindestens {least:.3g}.</translation>
    </message>
    <message>
      <source>The pixels change too little: by {seen:.1f} K, where this weather gives at least {allowed:.1f}.</source>
      <translation>Die Pixel ändern sich zu wenig: um {seen:.1f} K, während dieses Wetter mindestens {allowed:.1f} ergibt.</translation>
    </message>
    <message>
      <source>The pixels change too much: by {seen:.1f} K, where this weather allows at most {allowed:.1f}.</source>
      <translation>Die Pixel ändern sich zu stark: um {seen:.1f} K, während dieses Wetter höchstens {allowed:.1f} zulässt.</translation>
    </message>
    <message>
      <source>The pixels lack data in an input, or change by less than MIN_DIFFERENCE.</source>
      <translation>Den Pixeln fehlen Daten in einer Eingabe, oder sie ändern sich um weniger als MIN_DIFFERENCE.</translation>
    </message>
    <message>
      <source>The pixels of a scan line lie {across:.3g} m apart, and the lines lie {along:.3g} m apart. The result has pixels of {size:.3g} m ({crs}).</source>
      <translation>Die Pixel einer Scanzeile liegen {across:.3g} m auseinander, die Scanzeilen {along:.3g} m. Das Ergebnis hat Pixel von {size:.3g} m ({crs}).</translation>
    </message>
    <message>
      <source>The plan has a line along the middle of each wall and ditch. Each line has the name of its mark.</source>
      <translation>Linien entlang der Mitte von Mauern und Gräben, jede mit dem Namen ihres Merkmals.</translation>
    </message>
    <message>
      <source>The plates of Thomson (1972) had an emissivity of 0.9.</source>
      <translation>Die von Thomson hatten 0.9.</translation>
    </message>
    <message>
      <source>The points are collinear: they lie along one line, which leaves the image free to stretch across it. Add points well away from that line.</source>
      <translation>Die Punkte sind kollinear: Sie liegen auf einer Geraden, sodass sich das Bild quer dazu beliebig dehnen kann. Fügen Sie Punkte deutlich abseits dieser Geraden hinzu.</translation>
    </message>
    <message>
      <source>The points in {name} are not valid in “{crs}”. Set GCP_CRS.</source>
      <translation>Die Punkte in {name} sind in „{crs}“ nicht gültig. Setzen Sie GCP_CRS.</translation>
    </message>
    <message>
      <source>The points lie on too few lines or curves to define the model “{model}”. Spread them over the image, or choose a simpler model.</source>
      <translation>Die Punkte liegen auf zu wenigen Geraden oder Kurven, um das Modell „{model}“ zu bestimmen. Verteilen Sie sie über das Bild oder wählen Sie ein einfacheres Modell.</translation>
    </message>
    <message>
      <source>The polygons cannot be laid over the raster: {reason}</source>
      <translation>Die Polygone lassen sich nicht über das Raster legen: {reason}</translation>
    </message>
    <message>
      <source>The polygons show roughly where regular parallel lines lie.</source>
      <translation>Die ungefähre Lage regelmäßiger paralleler Linien.</translation>
    </message>
    <message>
      <source>The positions are taken as longitude and latitude.</source>
      <translation>Die Positionen werden als geografische Länge und Breite gelesen.</translation>
    </message>
    <message>
      <source>The positions have no CRS, so the result has none. Set CRS.</source>
      <translation>Die Positionen haben kein KBS, daher hat auch das Ergebnis keines. Geben Sie CRS an.</translation>
    </message>
    <message>
      <source>The positions in {name} have no unit, and are read as radians.</source>
      <translation>Die Positionen in {name} haben keine Einheit und werden als Bogenmaß gelesen.</translation>
    </message>
    <message>
      <source>The probe at {depth:g} m, {name}, failed ({reason}) and is left out.</source>
      <translation>Der Fühler in {depth:g} m, {name}, ist ausgefallen ({reason}) und wird ausgelassen.</translation>
    </message>
    <message>
      <source>The probe at {depth:g} m, {name}, failed in part ({reason}); {count} readings are left out.</source>
      <translation>Der Fühler in {depth:g} m, {name}, ist zeitweise ausgefallen ({reason}); {count} Messwerte werden ausgelassen.</translation>
    </message>
    <message>
      <source>The project has no images to step through. Add them, or open the survey's own project.</source>
      <translation>Das Projekt enthält keine Bilder zum Durchblättern. Fügen Sie sie hinzu oder öffnen Sie das Projekt der Prospektion.</translation>
    </message>
    <message>
      <source>The quality flag of a pixel is a sum. It adds 1 if the temperature changes too little, and 2 if it changes too much. It adds 4 if the ground is steep or faces away from the sun, and 8 if the greatest possible inertia is more than twice the least.</source>
      <translation>Die Kennzeichen addieren sich: 1 zu geringe Änderung, 2 zu große, 4 steil oder sonnenabgewandt, 8 eine Spannweite über dem Faktor zwei.</translation>
    </message>
    <message>
      <source>The raster has one band for the earlier date and one for the later date.</source>
      <translation>Vorher und nachher.</translation>
    </message>
    <message>
      <source>The raster holds the number of each level, counted from 1, and has a colour table. The value 0 is nodata.</source>
      <translation>Stufennummern ab 1, mit Palette; 0 ist der Leerwert.</translation>
    </message>
    <message>
      <source>The rasters may be on different grids and in any CRS.</source>
      <translation>Auf beliebigen Gittern, in beliebigem KBS.</translation>
    </message>
    <message>
      <source>The record</source>
      <translation>Die Messreihe</translation>
    </message>
    <message>
      <source>The record has fewer gaps in the order “{order}”. Check DATE_ORDER.</source>
      <translation>In der Reihenfolge „{order}“ hat die Messreihe weniger Lücken. Prüfen Sie DATE_ORDER.</translation>
    </message>
    <message>
      <source>The record has no whole day with a daily cycle, so it gives no damping depth or flight times.</source>
      <translation>Die Messreihe enthält keinen ganzen Tag mit Tagesgang und liefert daher weder Dämpfungstiefe noch Flugzeiten.</translation>
    </message>
    <message>
      <source>The report has a graph for each line.</source>
      <translation>Ein Diagramm für jede Linie.</translation>
    </message>
    <message>
      <source>The report says when to fly, and shows the temperature curve at each depth.</source>
      <translation>Wann zu fliegen ist, und die Kurven je Tiefe.</translation>
    </message>
    <message>
      <source>The report shows a scree plot and the loadings.</source>
      <translation>Ein Scree-Plot und die Ladungen.</translation>
    </message>
    <message>
      <source>The report shows each fitted line, with its statistics and its scatter plot.</source>
      <translation>Jede Gerade mit Statistik und Streudiagramm.</translation>
    </message>
    <message>
      <source>The report shows the corrections and residuals as arrows, and the two images as a checkerboard before and after the alignment.</source>
      <translation>Pfeile für Korrektur und Residuum sowie Schachbrettansichten vorher und nachher.</translation>
    </message>
    <message>
      <source>The report shows the fitted line, and the residual and leave-one-out error of each target.</source>
      <translation>Die Gerade sowie Residuum und Kreuzvalidierungsfehler jeder Kalibrierfläche.</translation>
    </message>
    <message>
      <source>The report shows the flight track, the coverage, the camera's drift, the sensor's pattern, and the files that were left out.</source>
      <translation>Flugbahn, Abdeckung, Drift, Sensormuster und was ausgelassen wurde.</translation>
    </message>
    <message>
      <source>The report shows the spectra, and the fitted line and errors of each band.</source>
      <translation>Die Spektren sowie Gerade und Fehler jedes Kanals.</translation>
    </message>
    <message>
      <source>The result has every band of the input, each in its own unit.</source>
      <translation>Jeder Kanal, in seinen eigenen Einheiten.</translation>
    </message>
    <message>
      <source>The result has one band for each bearing. The map shows the first.</source>
      <translation>Ein Kanal für jede Richtung; der erste wird angezeigt.</translation>
    </message>
    <message>
      <source>The result has three 8-bit bands with values from 1 to 255. The value 0 is nodata.</source>
      <translation>Drei Kanäle mit Bytes von 1 bis 255; 0 ist der Leerwert.</translation>
    </message>
    <message>
      <source>The result is a picture, and no longer holds temperatures. The same grey in two polygons may stand for different temperatures. The local stretch hides features that are wider than its window, and leaves a halo beside hedges and roofs.</source>
      <translation>Das Ergebnis ist ein Bild, keine Temperaturen: Gleiche Grautöne in zwei Polygonen müssen nicht gleich warm sein. „Lokal“ verbirgt, was breiter als das Fenster ist, und hinterlässt einen Saum neben Hecken und Dächern.</translation>
    </message>
    <message>
      <source>The result is an 8-bit picture with values from 1 to 255. The value 0 is nodata.</source>
      <translation>Bytes von 1 bis 255; 0 ist der Leerwert.</translation>
    </message>
    <message>
      <source>The result is in the CRS of this point. If that CRS is in degrees, the result is in UTM.</source>
      <translation>Das Ergebnis liegt in deren KBS vor, oder in UTM, wenn dieses in Grad misst.</translation>
    </message>
    <message>
      <source>The result is in the same unit as the image.</source>
      <translation>In den Einheiten des Bildes.</translation>
    </message>
    <message>
      <source>The result is on the grid of the red raster, and has data where all three bands have data. Co-register the images first, or edges will get coloured fringes.</source>
      <translation>Das Ergebnis liegt auf dem Gitter des Rasters für Rot und hat Daten, wo alle drei welche haben. Koregistrieren Sie die Bilder zuerst, sonst bekommen Kanten Farbsäume.</translation>
    </message>
    <message>
      <source>The result is on the same scale as the values of the image.</source>
      <translation>Auf der Werteskala des Bildes.</translation>
    </message>
    <message>
      <source>The result is on this image's grid.</source>
      <translation>Das Ergebnis liegt auf dem Gitter dieses Bildes.</translation>
    </message>
    <message>
      <source>The result is only a proposal. It does not know of any cable, pipe or protected ground unless you give it. It does not test ground that has no marks. Its positions are only as accurate as those of the images.</source>
      <translation>Dies ist ein Vorschlag. Er kennt keine Kabel, Leitungen oder geschützten Flächen, die Sie nicht angeben, er prüft keinen Boden ohne Merkmale, und seine Positionen sind nicht besser als die der Bilder.</translation>
    </message>
    <message>
      <source>The result is relative to the reference area, which gets the value 1. It is not true reflectance, so you cannot compute an albedo from it. Haze is not removed. A band whose mean is not positive is copied unchanged.</source>
      <translation>Das Ergebnis ist relativ zu dieser Fläche, die den Wert 1 erhält: Es ist kein Reflexionsgrad und liefert keine Albedo. Dunst bleibt enthalten. Ein Kanal, dessen Mittelwert nicht positiv ist, wird unverändert übernommen.</translation>
    </message>
    <message>
      <source>The result is the apparent temperature at the scanner. It is not corrected for the air or for the ground's emissivity. The error grows for ground that is much colder or hotter than the plates.</source>
      <translation>Das Ergebnis ist die scheinbare Temperatur am Scanner: Weder die Luft noch der Emissionsgrad des Bodens sind berücksichtigt. Für Boden, der weit kälter oder wärmer als die Platten ist, wachsen die Fehler.</translation>
    </message>
    <message>
      <source>The result is the image in °C.</source>
      <translation>Das Bild in °C.</translation>
    </message>
    <message>
      <source>The result takes this raster's grid and CRS.</source>
      <translation>Das Ergebnis übernimmt Gitter und KBS dieses Rasters.</translation>
    </message>
    <message>
      <source>The result would be {count} pixels. Raise PIXEL_SIZE or lower MAX_DISTANCE.</source>
      <translation>Das Ergebnis hätte {count} Pixel. Erhöhen Sie PIXEL_SIZE oder verringern Sie MAX_DISTANCE.</translation>
    </message>
    <message>
      <source>The result would be {count} pixels. Raise PIXEL_SIZE, or look for false positions in {name}.</source>
      <translation>Das Ergebnis hätte {count} Pixel. Erhöhen Sie PIXEL_SIZE oder suchen Sie in {name} nach falschen Positionen.</translation>
    </message>
    <message>
      <source>The resulting table has one row for each day and depth. Times are in minutes after midnight on the logger's clock. The rate is range / (time_max − time_min), in K/min. For an incomplete day, the extremes are only those that were recorded. Probes that failed are named and left out. Hours that the logger spent indoors or in a car, at the start or the end, are left out too.</source>
      <translation>Die Tabelle hat eine Zeile für jeden Tag und jede Tiefe. Zeiten sind Minuten nach Mitternacht auf der Uhr des Loggers, und rate = range / (time_max − time_min), in K/min. Ein unvollständiger Tag hat nur die beobachteten Extremwerte. Ausgefallene Fühler werden genannt und ausgelassen, ebenso Stunden in einem Gebäude oder Auto am Anfang oder Ende.</translation>
    </message>
    <message>
      <source>The results are added to the project as one group of layers.</source>
      <translation>Als eine Layergruppe.</translation>
    </message>
    <message>
      <source>The results are in “{path}”. Go on with Raster &gt; ThermoProspect &gt; Review Marks.</source>
      <translation>Die Ergebnisse liegen in „{path}“. Weiter geht es mit Raster &gt; ThermoProspect &gt; Merkmale sichten.</translation>
    </message>
    <message>
      <source>The review was carried over to {carried} marks. Marks that this run did not find, and that were kept: {kept}.</source>
      <translation>Die Sichtung wurde auf {carried} Merkmale übertragen. Beibehalten, obwohl in diesem Lauf nicht gefunden: {kept}.</translation>
    </message>
    <message>
      <source>The same by the lag, and by the ranges (m)</source>
      <translation>Dasselbe aus der Verzögerung und aus den Schwankungen (m)</translation>
    </message>
    <message>
      <source>The score is the mark's strength in standard deviations of the noise around it. The difference and the ATI are computed from the day and night images, so they are not independent evidence. The profile follows the dashed line.</source>
      <translation>Die Stärke eines Merkmals ist in Standardabweichungen des umgebenden Rauschens angegeben. Differenz und ATI entstehen aus Tag und Nacht und sind daher keine unabhängigen Belege. Das Profil folgt der gestrichelten Linie.</translation>
    </message>
    <message>
      <source>The search</source>
      <translation>Die Suche</translation>
    </message>
    <message>
      <source>The search found no parallel lines</source>
      <translation>Die Suche fand keine parallelen Linien</translation>
    </message>
    <message>
      <source>The search runs on pixels of {pixel:.3g} m, so marks under {size:.3g} m are not sought.</source>
      <translation>Die Suche läuft auf Pixeln von {pixel:.3g} m, daher werden Merkmale unter {size:.3g} m nicht gesucht.</translation>
    </message>
    <message>
      <source>The sensor is assumed to respond equally to all wavelengths between the shortest and the longest. Most uncooled cameras cover 8 to 14 µm.</source>
      <translation>Dazwischen gilt der Kanal als gleichmäßig empfindlich. Die meisten ungekühlten Kameras decken 8 bis 14 µm ab.</translation>
    </message>
    <message>
      <source>The sensor's pattern ({unit})</source>
      <translation>Sensormuster ({unit})</translation>
    </message>
    <message>
      <source>The shadows hold {count} pixels, and {needed} are needed. Draw more SHADOWS, or set PATH_RADIANCE.</source>
      <translation>Die Schatten umfassen {count} Pixel, nötig sind {needed}. Zeichnen Sie weitere SHADOWS oder setzen Sie PATH_RADIANCE.</translation>
    </message>
    <message>
      <source>The size of a frame on the ground is unknown, and too few frames match each other to work it out. Set HEIGHT and ANGLE_OF_VIEW.</source>
      <translation>Die Größe eines Einzelbildes am Boden ist unbekannt, und zu wenige lassen sich verknüpfen, um sie zu bestimmen. Setzen Sie HEIGHT und ANGLE_OF_VIEW.</translation>
    </message>
    <message>
      <source>The sizes and shapes of the last run</source>
      <translation>Die Größen und Formen des letzten Laufs</translation>
    </message>
    <message>
      <source>The sky radiation in {name} has long gaps, so it is not used.</source>
      <translation>Die Gegenstrahlung in {name} hat lange Lücken und wird daher nicht verwendet.</translation>
    </message>
    <message>
      <source>The sky's radiation is estimated from the air's temperature and the sunshine.</source>
      <translation>Die Gegenstrahlung wird aus Lufttemperatur und Globalstrahlung geschätzt.</translation>
    </message>
    <message>
      <source>The slope and aspect are computed from this model. Without it, the ground is assumed to be level.</source>
      <translation>Für Hangneigung und Exposition; ohne Angabe gilt das Gelände als eben.</translation>
    </message>
    <message>
      <source>The smallest and largest size apply to the diameters of pits and rings. Buildings, enclosures and lines may be of any size. Regular parallel lines, such as tramlines and ridge and furrow, are removed first and reported as patterns. If you give the field boundaries as the mask, hedges are left out and the noise is measured in each field separately.</source>
      <translation>Die Größen sind die Durchmesser von Gruben und Ringen. Gebäude, Einfriedungen und Linien dürfen beliebig groß sein. Regelmäßige parallele Linien wie Fahrgassen und Wölbäcker werden zuerst entfernt und als Muster gemeldet. Schlaggrenzen als Maske halten Hecken fern und geben jedem Schlag sein eigenes Rauschen.</translation>
    </message>
    <message>
      <source>The source points in {name}, such as ({x:.8g}, {y:.8g}), do not fall on {image}, which is {width} × {height} pixels. Check that the file belongs to this image. If they are columns and rows counted from the top, set GCP_SOURCE to pixels.</source>
      <translation>Die Quellpunkte in {name}, etwa ({x:.8g}, {y:.8g}), liegen nicht auf {image} mit seinen {width} × {height} Pixeln. Prüfen Sie, ob die Datei zu diesem Bild gehört. Sind es von oben gezählte Spalten und Zeilen, setzen Sie GCP_SOURCE auf „Pixel ab der linken oberen Ecke“.</translation>
    </message>
    <message>
      <source>The spectra may be SVC .sig files, Spectral Evolution .sed files, ASD text files, an ENVI library or a table. Each target gets the spectrum whose file or column has the target's name. Numbered repeats, such as tarp_1 and tarp_2, are averaged.</source>
      <translation>Spektren können als .sig von SVC, .sed von Spectral Evolution, ASD-Text, ENVI-Bibliothek oder Tabelle vorliegen. Eine Kalibrierfläche erhält das Spektrum, dessen Datei oder Spalte ihren Namen trägt; nummerierte Wiederholungen wie tarp_1 und tarp_2 werden gemittelt.</translation>
    </message>
    <message>
      <source>The spectrum “{name}” has no usable reflectance.</source>
      <translation>Das Spektrum „{name}“ hat keinen brauchbaren Reflexionsgrad.</translation>
    </message>
    <message>
      <source>The start of a mean</source>
      <translation>Der Beginn eines Mittelungszeitraums</translation>
    </message>
    <message>
      <source>The strip has gaps wider than MAX_GAP. The ground in them was not seen, and stays nodata.</source>
      <translation>Der Streifen hat Lücken, die breiter als MAX_GAP sind. Der Boden darin wurde nicht erfasst und behält den Leerwert.</translation>
    </message>
    <message>
      <source>The strip is taken to run from the first time in {name} to the last, at {rate:.4g} lines a second. If it does not, set LINE_RATE and START_TIME.</source>
      <translation>Es wird angenommen, dass der Streifen von der ersten bis zur letzten Zeit in {name} reicht, bei {rate:.4g} Scanzeilen je Sekunde. Geben Sie andernfalls LINE_RATE und START_TIME an.</translation>
    </message>
    <message>
      <source>The strips show different things there, so the mosaic may be torn. Check the positions and heights.</source>
      <translation>Die Flugstreifen zeigen dort Verschiedenes, das Mosaik kann also zerrissen sein. Prüfen Sie die Positionen und Höhen.</translation>
    </message>
    <message>
      <source>The sun is at or below the horizon. Check {elevation} or {time}.</source>
      <translation>Die Sonne steht am oder unter dem Horizont. Prüfen Sie {elevation} oder {time}.</translation>
    </message>
    <message>
      <source>The sun is {day:.0f}° high at DAY_TIME and {night:.0f}° at NIGHT_TIME. Check both, and their UTC offsets.</source>
      <translation>Die Sonne steht bei DAY_TIME {day:.0f}° und bei NIGHT_TIME {night:.0f}° hoch. Prüfen Sie beide Zeiten und ihren UTC-Versatz.</translation>
    </message>
    <message>
      <source>The sunshine in {name} averages {mean:.0f} W m⁻², where a clear sky gives {clear:.0f}. Check SUNSHINE_COLUMN, and that it is in W m⁻² or names its unit.</source>
      <translation>Die Globalstrahlung in {name} beträgt im Mittel {mean:.0f} W m⁻², ein klarer Himmel ergibt {clear:.0f}. Prüfen Sie SUNSHINE_COLUMN und ob die Spalte in W m⁻² vorliegt oder ihre Einheit nennt.</translation>
    </message>
    <message>
      <source>The sunshine in {name} comes about {hours:.1f} hours earlier than the sun at this place.</source>
      <translation>Die Globalstrahlung in {name} läuft dem Sonnenstand an diesem Ort um etwa {hours:.1f} Stunden voraus.</translation>
    </message>
    <message>
      <source>The sunshine in {name} comes about {hours:.1f} hours later than the sun at this place.</source>
      <translation>Die Globalstrahlung in {name} läuft dem Sonnenstand an diesem Ort um etwa {hours:.1f} Stunden nach.</translation>
    </message>
    <message>
      <source>The surface explains {share:.0f} % of the image's detail.</source>
      <translation>Die Oberfläche erklärt {share:.0f} % der Bilddetails.</translation>
    </message>
    <message>
      <source>The surface is warmest at {time}. Either the logger's clock is not local time, or the logger was out of the ground. If it was out of the ground, give the hours in SKIP_START or SKIP_END.</source>
      <translation>Die Oberfläche ist um {time} am wärmsten; also zeigt die Uhr des Loggers nicht die Ortszeit, oder er war nicht im Boden. Geben Sie im zweiten Fall die Stunden in SKIP_START oder SKIP_END an.</translation>
    </message>
    <message>
      <source>The survey</source>
      <translation>Die Prospektion</translation>
    </message>
    <message>
      <source>The survey gives no depth and no date. An interpretation rests on a mark's shape and setting alone. Drains, wheel tracks, animals, shadows, geology and uneven growth make marks too.</source>
      <translation>Die Prospektion ergibt weder Tiefe noch Alter. Eine Deutung beruht allein auf Form und Lage eines Merkmals. Auch Drainagen, Fahrspuren, Tiere, Schatten, Geologie und ungleicher Wuchs erzeugen Merkmale.</translation>
    </message>
    <message>
      <source>The survey is not a search for cables or pipes. Check for those before digging.</source>
      <translation>Die Prospektion ist keine Suche nach Kabeln oder Leitungen. Prüfen Sie das vor dem Graben.</translation>
    </message>
    <message>
      <source>The table has one row for each component, with its variance and its loadings.</source>
      <translation>Eine Zeile für jede Komponente: ihre Varianz und ihre Ladungen.</translation>
    </message>
    <message>
      <source>The table has one row for each day and depth.</source>
      <translation>Eine Zeile für jeden Tag und jede Tiefe.</translation>
    </message>
    <message>
      <source>The table has one row for each group.</source>
      <translation>Eine Zeile für jede Gruppe.</translation>
    </message>
    <message>
      <source>The table has two columns: the distance in metres, and the transmittance τ.</source>
      <translation>Entfernung in Metern und τ.</translation>
    </message>
    <message>
      <source>The table needs the columns x and y (or longitude and latitude), altitude, roll, pitch and heading. It must have one row for each scan line, or else a column named line or time.</source>
      <translation>Spalten x und y oder longitude und latitude, dazu altitude, roll, pitch und heading. Eine Zeile je Scanzeile, sonst eine Spalte namens line oder time.</translation>
    </message>
    <message>
      <source>The table needs the time, the sunshine (global radiation), the air temperature and the wind. It should start a day or two before the flights. Sky radiation and surface temperature are used too, if the table has them.</source>
      <translation>Zeiten, Globalstrahlung, Lufttemperatur und Wind, ab ein bis zwei Tagen vor den Flügen. Gegenstrahlung und Oberflächentemperatur werden verwendet, falls vorhanden.</translation>
    </message>
    <message>
      <source>The table's times stand for</source>
      <translation>Bedeutung der Zeiten in der Tabelle</translation>
    </message>
    <message>
      <source>The targets fit a line poorly (R² {r2:.2f}, RMSE {rmse:.1f} K). Check their positions, and that they were measured during this flight.</source>
      <translation>Die Kalibrierflächen passen schlecht zu einer Geraden (R² {r2:.2f}, RMSE {rmse:.1f} K). Prüfen Sie ihre Lage und ob sie während dieses Fluges gemessen wurden.</translation>
    </message>
    <message>
      <source>The targets fit a rising line poorly in these bands: {bands}.</source>
      <translation>In diesen Kanälen passen die Kalibrierflächen schlecht zu einer steigenden Geraden: {bands}.</translation>
    </message>
    <message>
      <source>The targets may be points, polygons, or a CSV file with coordinates. Two targets define the line, and a third checks it. With four or more, the log names any outlier. Each target should be several pixels wide. Together they should run from the coolest ground to the warmest, because errors grow quickly outside their range.</source>
      <translation>Kalibrierflächen sind Punkte, Polygone oder eine CSV-Datei mit Koordinaten. Zwei legen die Gerade fest, eine dritte prüft sie, und ab vier wird ein Ausreißer benannt. Sie sollten mehrere Pixel breit sein und vom kühlsten bis zum wärmsten Boden reichen: Außerhalb ihres Wertebereichs wachsen die Fehler schnell.</translation>
    </message>
    <message>
      <source>The targets span a narrow range of the scene in these bands: {bands}.</source>
      <translation>In diesen Kanälen decken die Kalibrierflächen nur einen engen Wertebereich der Szene ab: {bands}.</translation>
    </message>
    <message>
      <source>The targets span a narrow range, {low:.1f} to {high:.1f} °C, and the scene runs from {coolest:.1f} to {warmest:.1f} °C. Errors grow quickly beyond the targets: add a warmer and a cooler one.</source>
      <translation>Die Kalibrierflächen decken nur den engen Bereich von {low:.1f} bis {high:.1f} °C ab, die Szene reicht von {coolest:.1f} bis {warmest:.1f} °C. Außerhalb dieses Bereichs wachsen die Fehler schnell: Fügen Sie eine wärmere und eine kühlere hinzu.</translation>
    </message>
    <message>
      <source>The tie points scatter by {rmse:.1f} px. Do not trust marks narrower than that.</source>
      <translation>Die Verknüpfungspunkte streuen um {rmse:.1f} px. Vertrauen Sie keinen schmaleren Merkmalen.</translation>
    </message>
    <message>
      <source>The times are put together from {columns}.</source>
      <translation>Die Zeiten werden aus {columns} zusammengesetzt.</translation>
    </message>
    <message>
      <source>The times are read as minutes of the year, so days are numbered. Set YEAR to get dates.</source>
      <translation>Die Zeiten werden als Minuten des Jahres gelesen, daher sind die Tage nummeriert. Setzen Sie YEAR, um Datumsangaben zu erhalten.</translation>
    </message>
    <message>
      <source>The times in {name} have no UTC offset. Set WEATHER_UTC_OFFSET to that of the station's clock, which may not follow summer time.</source>
      <translation>Die Zeiten in {name} haben keinen UTC-Versatz. Setzen Sie WEATHER_UTC_OFFSET auf den Versatz der Stationsuhr, die womöglich nicht auf Sommerzeit umgestellt wird.</translation>
    </message>
    <message>
      <source>The transform folds the image over on itself. Look for a wrong point, or choose a simpler model.</source>
      <translation>Die Transformation faltet das Bild über sich selbst. Suchen Sie nach einem falschen Punkt oder wählen Sie ein einfacheres Modell.</translation>
    </message>
    <message>
      <source>The trenches stay at least this far from the ground to avoid.</source>
      <translation>Von den zu meidenden Flächen.</translation>
    </message>
    <message>
      <source>The trenches stay inside the fields of the survey.</source>
      <translation>Die Schnitte bleiben innerhalb der Schläge der Prospektion.</translation>
    </message>
    <message>
      <source>The two bands hold the least and the greatest possible inertia.</source>
      <translation>Die kleinste und die größte Trägheit, als zwei Kanäle.</translation>
    </message>
    <message>
      <source>The two images must have the same bands in the same order. The result is right only if the sun, the sky, the flying height and the camera's settings were also the same. Check it where the two flight lines overlap.</source>
      <translation>Die Kanäle und ihre Reihenfolge müssen dieselben sein. Das Ergebnis stimmt nur, wenn auch Sonne, Himmel, Flughöhe und Kameraeinstellungen gleich waren; prüfen Sie es daher dort, wo sich die beiden Flugstreifen überlappen.</translation>
    </message>
    <message>
      <source>The value 0 means that the result is good. The algorithm's help explains the other values.</source>
      <translation>0 ist gut; siehe Hilfe.</translation>
    </message>
    <message>
      <source>The value 0.75 suits a clear sky.</source>
      <translation>0.75 entspricht klarem Himmel.</translation>
    </message>
    <message>
      <source>The value 15 suits a wind of 2.5 m/s.</source>
      <translation>15 gilt für Wind von 2.5 m/s.</translation>
    </message>
    <message>
      <source>The value is 1 for wet soil, and 0 for other ground.</source>
      <translation>1 ist feucht, 0 nicht.</translation>
    </message>
    <message>
      <source>The value is 1 where the image lies outside the range of values that the samples cover.</source>
      <translation>1 außerhalb der Bildwerte der Proben.</translation>
    </message>
    <message>
      <source>The value is a fraction from 0 to 1.</source>
      <translation>Ein Anteil von 0 bis 1.</translation>
    </message>
    <message>
      <source>The value is a sum: 1 if the ground darkened, 2 if its PVI fell, and 4 if it is vegetated.</source>
      <translation>Die Summe aus 1 dunkler, 2 PVI gesunken und 4 bewachsen.</translation>
    </message>
    <message>
      <source>The value, from 0 to 1, says how much each pixel looks like a wall, a ditch or a pit to the network.</source>
      <translation>Von 0 bis 1: wie sehr jedes Pixel für das Netz nach Mauer, Graben oder Grube aussieht.</translation>
    </message>
    <message>
      <source>The values are fractions from 0 to 1.</source>
      <translation>Anteile von 0 bis 1.</translation>
    </message>
    <message>
      <source>The waypoint lies at the centre of a pit or a ring. For a bent mark, it lies on the mark itself. Its description gives the form, the size, the verdict or likely cause, and your note. A CSV file has all the fields, with latitude and longitude. The positions are in WGS 84, and are only as accurate as the georeferencing of the images.</source>
      <translation>Ein Wegpunkt liegt in der Mitte einer Grube oder eines Rings, bei einem gebogenen Merkmal auf diesem selbst. Seine Beschreibung nennt Typ, Größe, Urteil oder wahrscheinliche Ursache und Notiz. Eine CSV-Datei enthält jedes Feld sowie Breite und Länge. Die Positionen sind in WGS 84 und nicht besser als die Georeferenzierung der Bilder.</translation>
    </message>
    <message>
      <source>The whole manual, with a tutorial, is in QGIS under Raster &gt; ThermoProspect &gt; Help.</source>
      <translation>Das ganze Handbuch mit Tutorial finden Sie in QGIS unter Raster &gt; ThermoProspect &gt; Hilfe.</translation>
    </message>
    <message>
      <source>The wind in {name} has no unit. If it is not m/s, set WIND_UNIT.</source>
      <translation>Die Windgeschwindigkeit in {name} hat keine Einheit. Ist es nicht m/s, geben Sie WIND_UNIT an.</translation>
    </message>
    <message>
      <source>The window then never mixes pixels from two polygons.</source>
      <translation>Kein Fenster reicht dann von einem Polygon ins nächste.</translation>
    </message>
    <message>
      <source>The {quantity} is read from {column}, as {unit}.</source>
      <translation>{quantity}: {column}, gelesen als {unit}.</translation>
    </message>
    <message>
      <source>There are no ground targets.</source>
      <translation>Es gibt keine Kalibrierflächen.</translation>
    </message>
    <message>
      <source>There are no marks yet. Run a survey, or add its anomalies.gpkg.</source>
      <translation>Es gibt noch keine Merkmale. Führen Sie eine Prospektion aus oder fügen Sie deren anomalies.gpkg hinzu.</translation>
    </message>
    <message>
      <source>There are no more pixels than bands, so the last components are empty.</source>
      <translation>Es gibt nicht mehr Pixel als Kanäle, daher sind die letzten Komponenten leer.</translation>
    </message>
    <message>
      <source>There are too many marks; the {count} weakest are left out.</source>
      <translation>Es gibt zu viele Merkmale; die {count} schwächsten werden ausgelassen.</translation>
    </message>
    <message>
      <source>There is no data to stretch: no pixel lies in every input, inside the mask and in the range of values.</source>
      <translation>Es gibt keine Daten zum Strecken: Kein Pixel liegt in jeder Eingabe, innerhalb der Maske und im Wertebereich.</translation>
    </message>
    <message>
      <source>There is no day image.</source>
      <translation>Es gibt kein Tagbild.</translation>
    </message>
    <message>
      <source>There is no day or night image.</source>
      <translation>Es gibt weder ein Tag- noch ein Nachtbild.</translation>
    </message>
    <message>
      <source>There is no flight {number}. The card's flights are {flights}.</source>
      <translation>Es gibt keinen Flug {number}. Die Speicherkarte enthält Flug {flights}.</translation>
    </message>
    <message>
      <source>There is no line of the plan where you clicked.</source>
      <translation>An der angeklickten Stelle ist keine Linie des Plans.</translation>
    </message>
    <message>
      <source>There is no multispectral image.</source>
      <translation>Es gibt kein Multispektralbild.</translation>
    </message>
    <message>
      <source>There is no near-infrared band, and half of sunlight is infrared. Vegetation will be far too dark.</source>
      <translation>Es gibt keinen Nahinfrarotkanal, und die Hälfte des Sonnenlichts ist infrarot. Vegetation wird viel zu dunkel.</translation>
    </message>
    <message>
      <source>There is no night image.</source>
      <translation>Es gibt kein Nachtbild.</translation>
    </message>
    <message>
      <source>There is no other mark where you clicked.</source>
      <translation>An der angeklickten Stelle ist kein anderes Merkmal.</translation>
    </message>
    <message>
      <source>There is no room for a trench across these marks: {names}. Try a shorter LENGTH.</source>
      <translation>Für einen Schnitt durch diese Merkmale ist kein Platz: {names}. Verringern Sie LENGTH.</translation>
    </message>
    <message>
      <source>There is no surface model or photo.</source>
      <translation>Es gibt weder ein Oberflächenmodell noch ein Foto.</translation>
    </message>
    <message>
      <source>There is not enough free memory. Close other programs and try again.</source>
      <translation>Es ist nicht genug Arbeitsspeicher frei. Schließen Sie andere Programme und versuchen Sie es erneut.</translation>
    </message>
    <message>
      <source>There is too little room, so these marks are cut at a slant or where they are faint: {names}.</source>
      <translation>Aus Platzmangel werden diese schräg oder an einer schwachen Stelle geschnitten: {names}.</translation>
    </message>
    <message>
      <source>Thermal</source>
      <translation>Thermal</translation>
    </message>
    <message>
      <source>Thermal image</source>
      <translation>Thermalbild</translation>
    </message>
    <message>
      <source>Thermal inertia</source>
      <translation>Thermische Trägheit</translation>
    </message>
    <message>
      <source>Thermal level</source>
      <translation>Temperaturstufe</translation>
    </message>
    <message>
      <source>Thermal levels</source>
      <translation>Temperaturstufen</translation>
    </message>
    <message>
      <source>Thermal survey</source>
      <translation>Thermalprospektion</translation>
    </message>
    <message>
      <source>ThermoProspect manual</source>
      <translation>ThermoProspect-Handbuch</translation>
    </message>
    <message>
      <source>These are regular parallel lines, such as tramlines or ridge and furrow. They are not in the list.</source>
      <translation>Regelmäßige parallele Linien wie Fahrgassen oder Wölbäcker. Sie stehen nicht in der Liste.</translation>
    </message>
    <message>
      <source>These are the first {count}. The file anomalies.gpkg holds them all.</source>
      <translation>Aufgeführt: {count}; anomalies.gpkg enthält alle.</translation>
    </message>
    <message>
      <source>These are the t values of the fall in w and of the fall in PVI.</source>
      <translation>Der Abnahmen von w und PVI.</translation>
    </message>
    <message>
      <source>These areas are too small to search for marks of this size: {names}.</source>
      <translation>Zu klein für die Suche nach Merkmalen dieser Größe: {names}.</translation>
    </message>
    <message>
      <source>These bands are constant and take no part: {bands}.</source>
      <translation>Diese Kanäle sind konstant und bleiben unberücksichtigt: {bands}.</translation>
    </message>
    <message>
      <source>These bands cannot be calibrated and are passed through unchanged: {bands}.</source>
      <translation>Diese Kanäle lassen sich nicht kalibrieren und werden unverändert übernommen: {bands}.</translation>
    </message>
    <message>
      <source>These bands of INPUTS have no data here; leave them out with EXCLUDE: {bands}.</source>
      <translation>Diese Kanäle von INPUTS haben hier keine Daten; lassen Sie sie mit EXCLUDE weg: {bands}.</translation>
    </message>
    <message>
      <source>These checkerboards show the reference and the moved image in alternate squares, at three places. After the alignment, edges should continue from one square to the next. The moved image is shown as a negative where that makes the two more alike.</source>
      <translation>Referenzbild und Quellbild in abwechselnden Quadraten, an drei Stellen. Nach der Ausrichtung sollten Kanten über die Quadrate hinweg durchlaufen. Das Quellbild wird als Negativ gezeigt, wo das die beiden ähnlicher macht.</translation>
    </message>
    <message>
      <source>These files in the folder are from an earlier run: {names}.</source>
      <translation>Diese Dateien im Verzeichnis stammen aus einem früheren Lauf: {names}.</translation>
    </message>
    <message>
      <source>These have an interpretation but no verdict, so they are not on the plan: {names}.</source>
      <translation>Diese haben eine Deutung, aber kein Urteil, und fehlen daher im Plan: {names}.</translation>
    </message>
    <message>
      <source>These images are missing, and are left out: {names}.</source>
      <translation>Diese Bilder fehlen und werden ausgelassen: {names}.</translation>
    </message>
    <message>
      <source>These inputs are no longer where they were. Choose them again: {names}.</source>
      <translation>Diese Eingaben sind nicht mehr an ihrem Ort. Wählen Sie sie erneut: {names}.</translation>
    </message>
    <message>
      <source>These marks have no outline and are left out: {names}.</source>
      <translation>Diese Merkmale haben keinen Umriss und werden ausgelassen: {names}.</translation>
    </message>
    <message>
      <source>These points lie off {image}: {places}.</source>
      <translation>Diese Punkte liegen außerhalb von {image}: {places}.</translation>
    </message>
    <message>
      <source>These polygons have too little data and are left as nodata: {names}.</source>
      <translation>Diese Polygone haben zu wenige Daten und erhalten den Leerwert: {names}.</translation>
    </message>
    <message>
      <source>These trenches no longer cut the marks that they were proposed for: {names}. Propose the trenches again.</source>
      <translation>Diese Schnitte treffen die genannten Merkmale nicht mehr: {names}. Lassen Sie die Schnitte neu vorschlagen.</translation>
    </message>
    <message>
      <source>They differ by more than the ground's own contrast, as happens under passing cloud or in gusts of wind.</source>
      <translation>Sie unterscheiden sich um mehr als den Kontrast des Bodens selbst, wie bei ziehenden Wolken oder Böen.</translation>
    </message>
    <message>
      <source>They may be darker than ALBEDO says, sheltered from the wind, or on slopes that face the sun.</source>
      <translation>Womöglich sind sie dunkler, als ALBEDO angibt, windgeschützt oder liegen an Hängen, die der Sonne zugewandt sind.</translation>
    </message>
    <message>
      <source>Thin-plate spline</source>
      <translation>Thin-Plate-Spline</translation>
    </message>
    <message>
      <source>Third order</source>
      <translation>Polynom 3. Grades</translation>
    </message>
    <message>
      <source>This camera's degrees are approximate. On the one frame that could be compared with DJI's own export, from a Mavic 2 Enterprise Advanced, they were 0.1 K too low on average and 0.5 K off at worst. Other models may be further off. Use ground targets where the true temperature matters.</source>
      <translation>Die Temperaturen dieser Kamera sind Näherungswerte. Bei dem einen Einzelbild, das sich mit dem Export von DJI vergleichen ließ und von einer Mavic 2 Enterprise Advanced stammt, waren sie im Mittel 0.1 K zu niedrig und wichen höchstens um 0.5 K ab. Andere Modelle können stärker abweichen. Verwenden Sie Kalibrierflächen, wenn es auf die wahre Temperatur ankommt.</translation>
    </message>
    <message>
      <source>This camera's degrees are rough, because its frames lack the calibration tables that other frames hold. When a hot frame of a Mavic 2 Enterprise Advanced was read in this way, it was 5 K below DJI's own export, and its contrast was 14 % too small. Use ground targets where the true temperature matters.</source>
      <translation>Die Temperaturen dieser Kamera sind nur grob, weil ihren Einzelbildern die Tabellen fehlen, die andere enthalten. So gelesen lag ein heißes Einzelbild einer Mavic 2 Enterprise Advanced 5 K unter dem Export von DJI, und sein Kontrast war um 14 % zu klein. Verwenden Sie Kalibrierflächen, wenn es auf die wahre Temperatur ankommt.</translation>
    </message>
    <message>
      <source>This describes how the grains of soil scatter light.</source>
      <translation>Wie die Körner das Licht streuen.</translation>
    </message>
    <message>
      <source>This field divides the samples into groups, for example by depth.</source>
      <translation>Etwa die Tiefe.</translation>
    </message>
    <message>
      <source>This field gives the name of each target's spectrum.</source>
      <translation>Nennt das Spektrum jeder Kalibrierfläche.</translation>
    </message>
    <message>
      <source>This field gives the samples' names for the log and the report.</source>
      <translation>Benennt die Proben in Protokoll und Bericht.</translation>
    </message>
    <message>
      <source>This field gives the targets' names for the log and the report.</source>
      <translation>Benennt die Kalibrierflächen in Protokoll und Bericht.</translation>
    </message>
    <message>
      <source>This field holds the temperature that was measured on the ground.</source>
      <translation>Die am Boden gemessene Temperatur.</translation>
    </message>
    <message>
      <source>This field holds the value that was measured on the ground.</source>
      <translation>Was am Boden gemessen wurde.</translation>
    </message>
    <message>
      <source>This folder has no record of its settings. Choose its images again. Your review is kept.</source>
      <translation>Dieser Ordner hat keine Aufzeichnung seiner Einstellungen. Wählen Sie seine Bilder erneut. Ihre Sichtung bleibt erhalten.</translation>
    </message>
    <message>
      <source>This height is used for level ground, and wherever the elevation model has no data.</source>
      <translation>Für ebenes Gelände und überall dort, wo das Höhenmodell keine Höhe hat.</translation>
    </message>
    <message>
      <source>This holds every band of the moved image, on the grid of the reference image.</source>
      <translation>Jeder Kanal des Quellbildes, auf dem Gitter der Referenz.</translation>
    </message>
    <message>
      <source>This image is used to find where a line is clearest. If you leave it empty, the survey's image in which the mark was found is used.</source>
      <translation>Es zeigt, wo eine Linie am deutlichsten ist. Ohne Angabe das Bild der Prospektion, in dem das Merkmal gefunden wurde.</translation>
    </message>
    <message>
      <source>This image stays where it is. It is usually the day image.</source>
      <translation>Es bleibt, wo es ist. Meist das Tagbild.</translation>
    </message>
    <message>
      <source>This is a colour image. Its near-infrared band is searched for crop marks.</source>
      <translation>Ein Farbbild. Sein Nahinfrarot-Kanal wird nach Bewuchsmerkmalen durchsucht.</translation>
    </message>
    <message>
      <source>This is a colour image. Its red band is searched for crop marks.</source>
      <translation>Ein Farbbild. Sein roter Kanal wird nach Bewuchsmerkmalen durchsucht.</translation>
    </message>
    <message>
      <source>This is a geophysical grid, or another measurement. Its first band is searched as it is.</source>
      <translation>Ein geophysikalisches Messbild oder eine andere Messung. Sein erster Kanal wird unverändert durchsucht.</translation>
    </message>
    <message>
      <source>This is a picture whose colours are not named. Its first band is searched for crop marks.</source>
      <translation>Ein Bild, dessen Farben nicht benannt sind. Sein erster Kanal wird nach Bewuchsmerkmalen durchsucht.</translation>
    </message>
    <message>
      <source>This is a terrain model. It is searched as local relief, with the slope of the land removed.</source>
      <translation>Ein Geländemodell. Es wird als lokales Relief durchsucht, ohne die Neigung des Geländes.</translation>
    </message>
    <message>
      <source>This is a thermal image. It is searched as it is.</source>
      <translation>Ein Wärmebild. Es wird unverändert durchsucht.</translation>
    </message>
    <message>
      <source>This is half the width of the 95 % prediction interval for a new sample.</source>
      <translation>Die Hälfte des 95-%-Intervalls für eine neue Probe.</translation>
    </message>
    <message>
      <source>This is how far the camera is swung forward from looking straight down.</source>
      <translation>Aus der Senkrechten nach vorn.</translation>
    </message>
    <message>
      <source>This is how far the camera is turned clockwise from the aircraft's nose.</source>
      <translation>Im Uhrzeigersinn ab dem Bug.</translation>
    </message>
    <message>
      <source>This is the CRS of x and y in the table of positions.</source>
      <translation>Für x und y in der Tabelle.</translation>
    </message>
    <message>
      <source>This is the CRS of x and y, and of the result. If you leave it empty, positions in degrees give a result in UTM, unless the swath is too wide for UTM.</source>
      <translation>Von x und y sowie des Ergebnisses. Ohne Angabe wird bei Gradangaben UTM verwendet, sofern der Streifen dafür nicht zu breit ist.</translation>
    </message>
    <message>
      <source>This is the albedo of the ground whose temperature is in the table. If you leave it empty, the typical albedo of the scene is used.</source>
      <translation>Des Bodens, dessen Temperatur in der Tabelle steht. Ohne Angabe die des typischen Bodens der Szene.</translation>
    </message>
    <message>
      <source>This is the angle between the scanner and the navigation unit. It has the same sign as the aircraft's own angle.</source>
      <translation>Des Scanners gegenüber der Navigationseinheit, im selben Drehsinn wie beim Flugzeug.</translation>
    </message>
    <message>
      <source>This is the angle from one corner of the frame to the opposite corner.</source>
      <translation>Von Ecke zu Ecke.</translation>
    </message>
    <message>
      <source>This is the angle from one end of a scan line to the other.</source>
      <translation>Von Rand zu Rand einer Scanzeile.</translation>
    </message>
    <message>
      <source>This is the day temperature minus the night temperature, in K.</source>
      <translation>Tag minus Nacht, in K.</translation>
    </message>
    <message>
      <source>This is the day's highest air temperature minus its lowest.</source>
      <translation>Ihr Maximum minus ihr Minimum.</translation>
    </message>
    <message>
      <source>This is the diameter of a pit or a ring.</source>
      <translation>Sein Durchmesser.</translation>
    </message>
    <message>
      <source>This is the diameter of a pit or a ring. If you leave it empty, the search covers 2 to 30 m. If the pixels are larger than a metre, it covers 2 to 30 pixels.</source>
      <translation>Sein Durchmesser. Ohne Angabe 2 bis 30 m, oder 2 bis 30 Pixel, wenn diese größer als ein Meter sind.</translation>
    </message>
    <message>
      <source>This is the direction of the aircraft's nose, clockwise from true north.</source>
      <translation>Der Bug, im Uhrzeigersinn ab geografisch Nord.</translation>
    </message>
    <message>
      <source>This is the distance from the camera to the ground.</source>
      <translation>Von der Kamera zum Boden.</translation>
    </message>
    <message>
      <source>This is the image minus the result.</source>
      <translation>Das Bild minus das Ergebnis.</translation>
    </message>
    <message>
      <source>This is the project of a survey.</source>
      <translation>Dies ist das Projekt einer Prospektion.</translation>
    </message>
    <message>
      <source>This is the radiance that one count stands for.</source>
      <translation>Strahldichte je Rohwertstufe.</translation>
    </message>
    <message>
      <source>This is the scale of the maps in the document. If you leave it empty, a round scale is chosen that suits the site and its pixel size.</source>
      <translation>Im Dokument. Ohne Angabe ein runder Maßstab, der zur Fundstelle und ihren Pixeln passt.</translation>
    </message>
    <message>
      <source>This is the share of sunlight that the ground reflects. A value of 0.23 suits grass and crops.</source>
      <translation>Der reflektierte Anteil des Sonnenlichts; 0.23 passt für Gras und Feldfrüchte.</translation>
    </message>
    <message>
      <source>This is the sign of the mark in the day image. If the day image does not show the mark, it is the sign in the image that does.</source>
      <translation>Am Tag oder, falls das Tagbild das Merkmal nicht zeigt, in dem Bild, das es zeigt.</translation>
    </message>
    <message>
      <source>This is the standard deviation of the levelled frames at each pixel. It is high where they disagree.</source>
      <translation>Die Standardabweichung der angeglichenen Einzelbilder.</translation>
    </message>
    <message>
      <source>This is the sun's angle above the horizon, or 90° minus its zenith angle.</source>
      <translation>90° minus Zenitwinkel.</translation>
    </message>
    <message>
      <source>This is the sunlight in this band above the atmosphere.</source>
      <translation>Sonnenlicht in diesem Kanal oberhalb der Atmosphäre.</translation>
    </message>
    <message>
      <source>This is the time that the logger was out of the ground. If you leave it empty, it is found from the readings. Give 0 to keep all the readings.</source>
      <translation>Zeit außerhalb des Bodens. Ohne Angabe wird sie aus den Messwerten bestimmt; mit 0 bleiben alle erhalten.</translation>
    </message>
    <message>
      <source>This is the transmittance of the air between the ground and the sensor.</source>
      <translation>Der Luft zwischen Boden und Sensor.</translation>
    </message>
    <message>
      <source>This is the value that the plate has in the image.</source>
      <translation>Der Wert, den die Platte im Bild ergibt.</translation>
    </message>
    <message>
      <source>This is the whole report for your client, in one PDF.</source>
      <translation>Dies ist der ganze Bericht für Ihren Auftraggeber, in einer PDF-Datei.</translation>
    </message>
    <message>
      <source>This is used by the models of Price (1977) and of Kahle and Alley.</source>
      <translation>Wird von Price 1977 sowie von Kahle und Alley verwendet.</translation>
    </message>
    <message>
      <source>This is used only by the percent stretch.</source>
      <translation>Für die prozentuale Streckung.</translation>
    </message>
    <message>
      <source>This is used only if the sensor is set to a single wavelength.</source>
      <translation>Nur für diesen Sensor.</translation>
    </message>
    <message>
      <source>This is used to compute the heat that the ground loses by radiation.</source>
      <translation>Für den Strahlungsverlust.</translation>
    </message>
    <message>
      <source>This is used to compute the range of possible inertia.</source>
      <translation>Für die Spannweite.</translation>
    </message>
    <message>
      <source>This is used to estimate how deep a survey can see.</source>
      <translation>Für die Erkundungstiefe.</translation>
    </message>
    <message>
      <source>This is used to match the scan lines to the times in the navigation table.</source>
      <translation>Ordnet die Scanzeilen den Zeiten der Tabelle zu.</translation>
    </message>
    <message>
      <source>This is used when you give a distance and no transmittance table.</source>
      <translation>Wird bei einer Entfernung ohne Tabelle verwendet.</translation>
    </message>
    <message>
      <source>This is used with a weather table. It says by how much both images may read too warm or too cool. Give 5 for an uncalibrated camera.</source>
      <translation>Mit einer Wettertabelle: um wie viel beide zu warm oder zu kühl anzeigen können. Geben Sie für eine unkalibrierte Kamera 5 an.</translation>
    </message>
    <message>
      <source>This is usually the night image. It may hold raw counts.</source>
      <translation>Meist das Nachtbild. Rohwerte genügen.</translation>
    </message>
    <message>
      <source>This layer has the outline of each frame, with its offset and its number of tie points.</source>
      <translation>Umriss, Offset und Verknüpfungen jedes Einzelbildes.</translation>
    </message>
    <message>
      <source>This mark was added in the review, and was not measured.</source>
      <translation>Bei der Sichtung ergänzt und nicht gemessen.</translation>
    </message>
    <message>
      <source>This matters only on slopes.</source>
      <translation>Er wirkt sich nur an Hängen aus.</translation>
    </message>
    <message>
      <source>This name is used in the document. If you leave it empty, the name that you gave the survey is used.</source>
      <translation>Für das Dokument. Ohne Angabe der Name, den die Prospektion erhielt.</translation>
    </message>
    <message>
      <source>This needs the Python package {package}, which this QGIS lacks. Install python3-{package} with your package manager or the OSGeo4W installer, then restart QGIS.</source>
      <translation>Dies erfordert das Python-Paket {package}, das diesem QGIS fehlt. Installieren Sie python3-{package} mit Ihrer Paketverwaltung oder dem OSGeo4W-Installationsprogramm und starten Sie QGIS dann neu.</translation>
    </message>
    <message>
      <source>This raster gives each pixel's distance from the camera, in metres.</source>
      <translation>Meter ab der Kamera.</translation>
    </message>
    <message>
      <source>This raster is used instead of the single albedo. Its values must be above 0 and below 1. Other values become nodata.</source>
      <translation>Ersetzt den Einzelwert der Albedo. Anteile über 0 und unter 1; andere Werte gelten als Leerwert.</translation>
    </message>
    <message>
      <source>This replaces the CRS that the file names. If neither gives one, the CRS of the reference image is used.</source>
      <translation>Hat Vorrang vor dem der Datei. Fehlen beide, gilt das der Referenz.</translation>
    </message>
    <message>
      <source>This run sees these marks differently: {names}. They stay as you left them, and Review Marks offers the new version of each.</source>
      <translation>Dieser Lauf sieht diese Merkmale anders: {names}. Sie bleiben, wie Sie sie hinterlassen haben, und „Merkmale sichten“ bietet jeweils die neue Fassung an.</translation>
    </message>
    <message>
      <source>This text goes on the document's first page. If you leave it empty, it is left out.</source>
      <translation>Für das Dokument. Entfällt ohne Angabe.</translation>
    </message>
    <message>
      <source>This works where the camera's format is understood. For some cameras the temperatures are approximate, and the log then says so.</source>
      <translation>Soweit ihr Format bekannt ist. Bei manchen Kameras sind die Temperaturen Näherungswerte, wie das Protokoll angibt.</translation>
    </message>
    <message>
      <source>Tick a raster, then click on the map to draw a line.
Right-click ends it.</source>
      <translation>Haken Sie ein Raster an und zeichnen Sie dann in der Karte eine Linie.
Ein Rechtsklick beendet sie.</translation>
    </message>
    <message>
      <source>Tie points</source>
      <translation>Verknüpfungspunkte</translation>
    </message>
    <message>
      <source>Tie points as a GCP file</source>
      <translation>Verknüpfungspunkte als Passpunktdatei</translation>
    </message>
    <message>
      <source>Tilt (°)</source>
      <translation>Neigewinkel (°)</translation>
    </message>
    <message>
      <source>Time after</source>
      <translation>Zeitpunkt nachher</translation>
    </message>
    <message>
      <source>Time before</source>
      <translation>Zeitpunkt vorher</translation>
    </message>
    <message>
      <source>Time of the day flight, such as 2022-06-16T11:21-06:00</source>
      <translation>Zeitpunkt des Tagfluges, etwa 2022-06-16T11:21-06:00</translation>
    </message>
    <message>
      <source>Time of the first line</source>
      <translation>Zeitpunkt der ersten Scanzeile</translation>
    </message>
    <message>
      <source>Time of the image</source>
      <translation>Zeitpunkt des Bildes</translation>
    </message>
    <message>
      <source>Time of the night flight</source>
      <translation>Zeitpunkt des Nachtfluges</translation>
    </message>
    <message>
      <source>Time of the thermal image</source>
      <translation>Zeitpunkt des Thermalbildes</translation>
    </message>
    <message>
      <source>Times in {name} that are not written like 2024-06-19 13:30:05 are ignored.</source>
      <translation>Zeiten in {name}, die nicht wie 2024-06-19 13:30:05 geschrieben sind, werden übergangen.</translation>
    </message>
    <message>
      <source>Title</source>
      <translation>Titel</translation>
    </message>
    <message>
      <source>To change the document, edit the print layouts in “{path}” and save it.</source>
      <translation>Um das Dokument zu ändern, bearbeiten Sie die Drucklayouts in „{path}“ und speichern Sie das Projekt.</translation>
    </message>
    <message>
      <source>To change the map, edit the print layout in “{path}” and save it.</source>
      <translation>Um die Karte zu ändern, bearbeiten Sie das Drucklayout in „{path}“ und speichern Sie das Projekt.</translation>
    </message>
    <message>
      <source>To compare flights, give a weather table with sunshine, air temperature and wind, starting a day or two before the flights. The exchange of heat between the ground and the air is then fitted to the temperatures of the images, so calibrate the images first. If the table has a surface temperature, the fit uses that too.</source>
      <translation>Um Flüge zu vergleichen, geben Sie eine Wettertabelle an: Globalstrahlung, Lufttemperatur und Wind ab ein bis zwei Tagen vorher. Der Wärmeübergang zur Luft wird dann an deren Oberflächentemperatur, falls vorhanden, und an die Temperaturen der Bilder angepasst; kalibrieren Sie diese daher zuerst.</translation>
    </message>
    <message>
      <source>To draw lines by hand and see the profile at once, use Raster &gt; ThermoProspect &gt; Profiles.</source>
      <translation>Um Linien von Hand zu zeichnen und das Profil sofort zu sehen, verwenden Sie Raster &gt; ThermoProspect &gt; Profile.</translation>
    </message>
    <message>
      <source>To search it as relief, give it among OTHERS.</source>
      <translation>Um es als Relief zu durchsuchen, geben Sie es unter OTHERS an.</translation>
    </message>
    <message>
      <source>Tolerated fall in PVI</source>
      <translation>Tolerierte Abnahme des PVI</translation>
    </message>
    <message>
      <source>Too few points: every point in {name} is disabled.</source>
      <translation>Zu wenige Punkte: Jeder Punkt in {name} ist deaktiviert.</translation>
    </message>
    <message>
      <source>Too few points: the model “{model}” needs at least {needed} at different places and has {count}. Add points, or choose a simpler model (a shift needs 1, a similarity 2).</source>
      <translation>Zu wenige Punkte: Das Modell „{model}“ braucht mindestens {needed} an verschiedenen Stellen und hat {count}. Fügen Sie Punkte hinzu oder wählen Sie ein einfacheres Modell (eine Verschiebung braucht 1, eine Helmert-Transformation 2).</translation>
    </message>
    <message>
      <source>Too few points: the pixel size cannot be computed from one point. Add another, or give REFERENCE.</source>
      <translation>Zu wenige Punkte: Aus einem einzigen ergibt sich keine Pixelgröße. Fügen Sie einen weiteren hinzu oder geben Sie REFERENCE an.</translation>
    </message>
    <message>
      <source>Too little change</source>
      <translation>Zu geringe Änderung</translation>
    </message>
    <message>
      <source>Too much change</source>
      <translation>Zu große Änderung</translation>
    </message>
    <message>
      <source>Track</source>
      <translation>Flugbahn</translation>
    </message>
    <message>
      <source>Track and cover</source>
      <translation>Flugbahn und Abdeckung</translation>
    </message>
    <message>
      <source>Tracks</source>
      <translation>Tracks</translation>
    </message>
    <message>
      <source>Trackway</source>
      <translation>Weg</translation>
    </message>
    <message>
      <source>Transect to a layer</source>
      <translation>Profillinie in einen Layer</translation>
    </message>
    <message>
      <source>Transects</source>
      <translation>Profillinien</translation>
    </message>
    <message>
      <source>Transmittance V</source>
      <translation>Transmissionsgrad V</translation>
    </message>
    <message>
      <source>Transmittance for sunlight</source>
      <translation>Transmissionsgrad für Sonnenlicht</translation>
    </message>
    <message>
      <source>Transmittance raster</source>
      <translation>Raster des Transmissionsgrads</translation>
    </message>
    <message>
      <source>Transmittance table</source>
      <translation>Tabelle des Transmissionsgrads</translation>
    </message>
    <message>
      <source>Transmittance τ</source>
      <translation>Transmissionsgrad τ</translation>
    </message>
    <message>
      <source>Traverse of distances and values</source>
      <translation>Messlinie mit Entfernungen und Werten</translation>
    </message>
    <message>
      <source>Treat each polygon of the mask on its own</source>
      <translation>Jedes Polygon der Maske einzeln behandeln</translation>
    </message>
    <message>
      <source>Trench: {names}.</source>
      <translation>Schnitt: {names}.</translation>
    </message>
    <message>
      <source>Trenches</source>
      <translation>Schnitte</translation>
    </message>
    <message>
      <source>Trenches: {count}. Marks that they cut: {cut}.</source>
      <translation>Schnitte: {count}. Geschnittene Merkmale: {cut}.</translation>
    </message>
    <message>
      <source>Trial trenches proposed</source>
      <translation>Vorgeschlagene Suchschnitte</translation>
    </message>
    <message>
      <source>Turn this off if the images are already aligned.</source>
      <translation>Schalten Sie dies aus, wenn sie bereits ausgerichtet sind.</translation>
    </message>
    <message>
      <source>Turn this off if the rasters are already calibrated to the same level.</source>
      <translation>Schalten Sie dies aus, wenn ihr Niveau verlässlich ist.</translation>
    </message>
    <message>
      <source>Turn this on if some ground became green between the two dates.</source>
      <translation>Für Boden, der zwischen den Terminen ergrünt ist.</translation>
    </message>
    <message>
      <source>Turns a multispectral image into reflectance, so that flights and sensors can be compared.</source>
      <translation>Rechnet ein Multispektralbild in Reflexionsgrade um, damit Flüge und Sensoren vergleichbar werden.</translation>
    </message>
    <message>
      <source>Turns a thermal sensor's radiance into the temperature of the ground, in °C.</source>
      <translation>Rechnet die Strahldichte eines Thermalsensors in die Temperatur des Bodens um, in °C.</translation>
    </message>
    <message>
      <source>Turns an image into a map of something that was sampled on the ground, such as moisture.</source>
      <translation>Macht aus einem Bild die Karte einer am Boden beprobten Größe, etwa der Feuchte.</translation>
    </message>
    <message>
      <source>Turns one or two thermal images, or the camera's memory cards, into a ranked list of places to check and a report. It makes an orthomosaic of each card, aligns the night to the day, calibrates both with the ground targets and removes the drift. It then computes the day-night difference and the apparent thermal inertia (ATI), enhances every image and searches it for anomalies. Each step is another algorithm of this toolbox, run with its default settings.</source>
      <translation>Von einem oder zwei Thermalbildern oder den Speicherkarten der Kamera zu einer Rangliste lohnender Stellen und einem Bericht zum Weitergeben. Aus jeder Speicherkarte entsteht ein angeglichenes Mosaik, das Nachtbild wird am Tagbild ausgerichtet, beide werden anhand der Kalibrierflächen kalibriert und von Drift befreit, Differenz und ATI werden berechnet, und jedes Bild wird aufbereitet und nach Anomalien durchsucht. Jeder Schritt ist ein anderer Algorithmus dieser Werkzeugkiste mit seinen Vorgaben.</translation>
    </message>
    <message>
      <source>Turns raw thermal values into °C with a straight line, temperature = gain × value + offset, fitted to ground temperatures measured during the flight.</source>
      <translation>Wandelt thermale Rohwerte mit einer Geraden in °C um, Temperatur = Verstärkung × Wert + Offset, die an während des Fluges gemessene Bodentemperaturen angepasst wird.</translation>
    </message>
    <message>
      <source>Two outputs have the path “{path}”. Give each its own.</source>
      <translation>Zwei Ausgaben haben den Pfad „{path}“. Geben Sie jeder einen eigenen.</translation>
    </message>
    <message>
      <source>Two points have the same destination, so no spline can pass through both. Disable one of them.</source>
      <translation>Zwei Punkte haben dasselbe Ziel, daher kann kein Spline durch beide verlaufen. Deaktivieren Sie einen davon.</translation>
    </message>
    <message>
      <source>UTC offset of the weather table (hours)</source>
      <translation>UTC-Versatz der Wettertabelle (Stunden)</translation>
    </message>
    <message>
      <source>Uncertain</source>
      <translation>Unsicher</translation>
    </message>
    <message>
      <source>Uncertain origin</source>
      <translation>Ursprung unklar</translation>
    </message>
    <message>
      <source>Uncertainty</source>
      <translation>Unsicherheit</translation>
    </message>
    <message>
      <source>Uncertainty of the exchange (%)</source>
      <translation>Unsicherheit des Wärmeübergangs (%)</translation>
    </message>
    <message>
      <source>Uncertainty of the images (K)</source>
      <translation>Unsicherheit der Bilder (K)</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Rückgängig</translation>
    </message>
    <message>
      <source>Undo (Ctrl+Z)</source>
      <translation>Rückgängig (Ctrl+Z)</translation>
    </message>
    <message>
      <source>Unit</source>
      <translation>Einheit</translation>
    </message>
    <message>
      <source>Unit of TIFF frames</source>
      <translation>Einheit der TIFF-Einzelbilder</translation>
    </message>
    <message>
      <source>Unit of the table's temperatures</source>
      <translation>Einheit der Temperaturen in der Tabelle</translation>
    </message>
    <message>
      <source>Unit of the temperature field</source>
      <translation>Einheit des Temperaturfeldes</translation>
    </message>
    <message>
      <source>Unit of the wind</source>
      <translation>Einheit der Windgeschwindigkeit</translation>
    </message>
    <message>
      <source>Unit of these temperatures</source>
      <translation>Einheit dieser Temperaturen</translation>
    </message>
    <message>
      <source>Unlike the others, {column} is not marked as a temperature. If it is not a temperature, set COLUMNS.</source>
      <translation>Anders als die übrigen Spalten ist {column} nicht als Temperatur gekennzeichnet. Ist sie keine, setzen Sie COLUMNS.</translation>
    </message>
    <message>
      <source>Unsaved points</source>
      <translation>Ungespeicherte Punkte</translation>
    </message>
    <message>
      <source>Unsaved points were kept in {path}.</source>
      <translation>Ungespeicherte Punkte wurden in {path} gesichert.</translation>
    </message>
    <message>
      <source>Unsure</source>
      <translation>Unsicher</translation>
    </message>
    <message>
      <source>Unsure (U)</source>
      <translation>Unsicher (U)</translation>
    </message>
    <message>
      <source>Until</source>
      <translation>Bis</translation>
    </message>
    <message>
      <source>Updated the layer “{name}”.</source>
      <translation>Der Layer „{name}“ wurde aktualisiert.</translation>
    </message>
    <message>
      <source>Use bilinear for temperatures, and nearest for classes. Cubic is sharper, but it overshoots at hard edges.</source>
      <translation>„Bilinear“ eignet sich für Temperaturen. „Nächster Nachbar“ erhält Klassen. „Kubisch“ ist schärfer, schwingt aber an harten Kanten über.</translation>
    </message>
    <message>
      <source>Use the correlation matrix if the bands have different units, as thermal and multispectral bands do. The method helps most if you treat each field on its own, include the thermal bands and leave out noisy bands. Note that a component then means something different in each field.</source>
      <translation>Verwenden Sie die Korrelation, wenn die Kanäle verschiedene Einheiten haben, wie thermale und multispektrale. Am meisten hilft das Verfahren Schlag für Schlag, mit den thermalen und ohne verrauschte Kanäle. Eine Komponente bedeutet dann in jedem Polygon etwas anderes.</translation>
    </message>
    <message>
      <source>Use this for frames that have no position in their metadata. The columns are the file name, longitude and latitude (or x and y), height, yaw, pitch and roll.</source>
      <translation>Für Einzelbilder ohne Metadaten, mit den Spalten file, longitude und latitude oder x und y, height, yaw, pitch, roll.</translation>
    </message>
    <message>
      <source>Value field</source>
      <translation>Wertefeld</translation>
    </message>
    <message>
      <source>Values beyond the range of the key are shown black or white. Pale green means that there is no data.</source>
      <translation>Werte außerhalb der Legende sind schwarz oder weiß. Blassgrün hat keine Daten.</translation>
    </message>
    <message>
      <source>Variance</source>
      <translation>Varianz</translation>
    </message>
    <message>
      <source>Variance (%)</source>
      <translation>Varianz (%)</translation>
    </message>
    <message>
      <source>Vegetated</source>
      <translation>Bewachsen</translation>
    </message>
    <message>
      <source>Vegetation changes the mean fall of the scene, so wet soil may be missed or falsely reported. Try BARE_BASELINE.</source>
      <translation>Vegetation verschiebt die mittlere Abnahme der Szene, daher kann feuchter Boden übersehen oder vorgetäuscht werden. Versuchen Sie BARE_BASELINE.</translation>
    </message>
    <message>
      <source>Verdict</source>
      <translation>Urteil</translation>
    </message>
    <message>
      <source>Verdicts</source>
      <translation>Urteile</translation>
    </message>
    <message>
      <source>Verdicts learnt from</source>
      <translation>Zum Lernen verwendete Urteile</translation>
    </message>
    <message>
      <source>W m⁻² µm⁻¹ (exitance)</source>
      <translation>W m⁻² µm⁻¹ (spezifische Ausstrahlung)</translation>
    </message>
    <message>
      <source>WAVELENGTHS has “{cell}”; give nm or µm, like 475, 560, 630-690.</source>
      <translation>WAVELENGTHS enthält „{cell}“; geben Sie nm oder µm an, etwa 475, 560, 630-690.</translation>
    </message>
    <message>
      <source>WAVELENGTH_MIN must be less than WAVELENGTH_MAX.</source>
      <translation>WAVELENGTH_MIN muss kleiner als WAVELENGTH_MAX sein.</translation>
    </message>
    <message>
      <source>WEATHER takes the place of EXCHANGE, TRANSMITTANCE and AIR_RANGE.</source>
      <translation>WEATHER tritt an die Stelle von EXCHANGE, TRANSMITTANCE und AIR_RANGE.</translation>
    </message>
    <message>
      <source>WEATHER_STAMPS is taken as “{stamps}”.</source>
      <translation>Für WEATHER_STAMPS wird „{stamps}“ angenommen.</translation>
    </message>
    <message>
      <source>WIDTH is more than LENGTH. Swap them.</source>
      <translation>WIDTH ist größer als LENGTH. Vertauschen Sie beide.</translation>
    </message>
    <message>
      <source>WINDOW must be from {low:.3g} to {high:.4g} m for this image.</source>
      <translation>WINDOW muss für dieses Bild zwischen {low:.3g} und {high:.4g} m liegen.</translation>
    </message>
    <message>
      <source>Walls and ditches</source>
      <translation>Mauern und Gräben</translation>
    </message>
    <message>
      <source>Warmer or higher</source>
      <translation>Wärmer oder höher</translation>
    </message>
    <message>
      <source>Warmest</source>
      <translation>Am wärmsten</translation>
    </message>
    <message>
      <source>Warnings from the processing</source>
      <translation>Warnungen aus der Verarbeitung</translation>
    </message>
    <message>
      <source>Warnings: {count}. They are above, and in the report under Quality.</source>
      <translation>Warnungen: {count}. Sie stehen oben und im Bericht unter „Qualität“.</translation>
    </message>
    <message>
      <source>Warnings: {count}. They are listed under Quality.</source>
      <translation>Warnungen: {count}. Sie sind unter „Qualität“ aufgeführt.</translation>
    </message>
    <message>
      <source>Warp by ground control points</source>
      <translation>Mit Passpunkten entzerren</translation>
    </message>
    <message>
      <source>Warped</source>
      <translation>Entzerrt</translation>
    </message>
    <message>
      <source>Water</source>
      <translation>Wasser</translation>
    </message>
    <message>
      <source>Water, roofs and roads get the value of bare soil, which may be wrong for them. That value may also be wrong for dry sand and dead crops.</source>
      <translation>Wasser, Dächer und Straßen erhalten den Wert des Bodens, der für sie falsch sein kann. Das gilt auch für trockenen Sand und abgestorbenen Bewuchs.</translation>
    </message>
    <message>
      <source>Water, wet ground, plants and shade can cause this. Leave them out with MASK.</source>
      <translation>Das bewirken Wasser, feuchter Boden, Pflanzen und Schatten; schließen Sie diese mit MASK aus.</translation>
    </message>
    <message>
      <source>Wavelength (µm)</source>
      <translation>Wellenlänge (µm)</translation>
    </message>
    <message>
      <source>Wavelengths of the bands</source>
      <translation>Wellenlängen der Kanäle</translation>
    </message>
    <message>
      <source>Waypoints</source>
      <translation>Wegpunkte</translation>
    </message>
    <message>
      <source>Weather and ground</source>
      <translation>Wetter und Boden</translation>
    </message>
    <message>
      <source>Weather table</source>
      <translation>Wettertabelle</translation>
    </message>
    <message>
      <source>Weights</source>
      <translation>Gewichte</translation>
    </message>
    <message>
      <source>Weights: {weights}.</source>
      <translation>Gewichte: {weights}.</translation>
    </message>
    <message>
      <source>Wet patches</source>
      <translation>Feuchte Flächen</translation>
    </message>
    <message>
      <source>Wet pixels</source>
      <translation>Feuchte Pixel</translation>
    </message>
    <message>
      <source>Wet soil</source>
      <translation>Feuchter Boden</translation>
    </message>
    <message>
      <source>Wet soil from two dates</source>
      <translation>Feuchter Boden aus zwei Terminen</translation>
    </message>
    <message>
      <source>What each image shows</source>
      <translation>Was jedes Bild zeigt</translation>
    </message>
    <message>
      <source>What else you have (none is needed)</source>
      <translation>Was Sie sonst noch haben (nichts davon ist nötig)</translation>
    </message>
    <message>
      <source>What is buried (synthetic truth)</source>
      <translation>Was im Boden liegt (synthetische Wahrheit)</translation>
    </message>
    <message>
      <source>What the surface explains</source>
      <translation>Was die Oberfläche erklärt</translation>
    </message>
    <message>
      <source>What the survey cannot show</source>
      <translation>Was die Prospektion nicht zeigen kann</translation>
    </message>
    <message>
      <source>What was removed</source>
      <translation>Entfernter Anteil</translation>
    </message>
    <message>
      <source>What you seek</source>
      <translation>Was Sie suchen</translation>
    </message>
    <message>
      <source>When every angle is 0, the camera looks straight down, and the top of the frame points to the aircraft's nose and to the north. Tilt swings the view forward, and reaches the horizon at 90°. Pan turns the view clockwise from the nose. Roll is positive with the right side down, and pitch is positive with the nose up. Yaw is counted clockwise from true north.</source>
      <translation>Sind alle Winkel 0, blickt die Kamera senkrecht nach unten, und der obere Bildrand zeigt zum Bug und nach Norden. Der Neigewinkel hebt den Blick nach vorn, bei 90° bis zum Horizont. Der Schwenkwinkel dreht ihn vom Bug aus im Uhrzeigersinn. Der Rollwinkel ist positiv bei gesenkter rechter Seite, der Nickwinkel bei gehobenem Bug und der Gierwinkel im Uhrzeigersinn ab geografisch Nord.</translation>
    </message>
    <message>
      <source>When to fly, and how deep it sees</source>
      <translation>Flugzeiten und Erkundungstiefe</translation>
    </message>
    <message>
      <source>Where it is tinted red, the frames do not agree.</source>
      <translation>Wo es rot getönt ist, stimmen die Einzelbilder nicht überein.</translation>
    </message>
    <message>
      <source>Where level 1 starts</source>
      <translation>Beginn von Stufe 1</translation>
    </message>
    <message>
      <source>Where the day-night difference is smaller than this, the result is nodata.</source>
      <translation>Darunter erhält das Ergebnis den Leerwert.</translation>
    </message>
    <message>
      <source>Where two scan lines cover the same ground, one of them is shown. Short gaps in the image and in the navigation are interpolated, and longer ones stay nodata. The method has been checked on synthetic strips and on a satellite swath, but not on a real airborne strip.</source>
      <translation>Wo sich Scanzeilen überlagern, ist eine von ihnen zu sehen. Kurze Lücken und Aussetzer werden überbrückt, längere behalten den Leerwert. Das Verfahren wurde an synthetischen Streifen und einem Satellitenstreifen geprüft, aber an keinem echten Streifen aus einem Flugzeug.</translation>
    </message>
    <message>
      <source>Which image shows what</source>
      <translation>Welches Bild was zeigt</translation>
    </message>
    <message>
      <source>Whole days</source>
      <translation>Ganze Tage</translation>
    </message>
    <message>
      <source>Widest gap to bridge (pixels)</source>
      <translation>Breiteste zu überbrückende Lücke (Pixel)</translation>
    </message>
    <message>
      <source>Width (m)</source>
      <translation>Breite (m)</translation>
    </message>
    <message>
      <source>Width of the fade (m)</source>
      <translation>Breite der Überblendung (m)</translation>
    </message>
    <message>
      <source>Window (pixels)</source>
      <translation>Fenster (Pixel)</translation>
    </message>
    <message>
      <source>Window of the local stretch (m)</source>
      <translation>Fenster der lokalen Streckung (m)</translation>
    </message>
    <message>
      <source>Window size (pixels)</source>
      <translation>Fenstergröße (Pixel)</translation>
    </message>
    <message>
      <source>With EXCHANGE at {value:.1f} their inertia would be {inertia}.</source>
      <translation>Mit dem Wert {value:.1f} für EXCHANGE wäre ihre Trägheit {inertia}.</translation>
    </message>
    <message>
      <source>With NAVIGATION, the line of sight of each pixel is followed to the ground. Roll is positive with the right side down, and pitch is positive with the nose up. Heading is counted clockwise from true north. The altitudes and the ground heights must have the same vertical datum.</source>
      <translation>Mit NAVIGATION wird der Sehstrahl jedes Pixels bis zum Boden verfolgt. Der Rollwinkel ist positiv bei gesenkter rechter Seite, der Nickwinkel bei gehobenem Bug, und der Kurs zählt im Uhrzeigersinn ab geografisch Nord. Flug- und Geländehöhen müssen denselben Höhenbezug haben.</translation>
    </message>
    <message>
      <source>With a likely surface cause</source>
      <translation>Mit wahrscheinlicher Ursache an der Oberfläche</translation>
    </message>
    <message>
      <source>With a width of 0, only the line itself is sampled.</source>
      <translation>0 tastet nur die Linie ab.</translation>
    </message>
    <message>
      <source>With an emissivity of 1, only the effect of the air is corrected.</source>
      <translation>1 korrigiert nur den Einfluss der Luft.</translation>
    </message>
    <message>
      <source>With fewer than three targets the error of the lines is unknown.</source>
      <translation>Mit weniger als drei Kalibrierflächen ist der Fehler der Geraden unbekannt.</translation>
    </message>
    <message>
      <source>With neither DEM nor GROUND_ELEVATION, altitudes are taken as heights above level ground.</source>
      <translation>Ohne DEM und GROUND_ELEVATION gelten die Flughöhen als Höhen über ebenem Gelände.</translation>
    </message>
    <message>
      <source>With the default settings, the atmosphere is ignored. That can cause an error of several kelvin. With an emissivity of 1, the result is the brightness temperature. The log says how much an error of 0.01 in emissivity changes the result. If the result cannot be a ground temperature, it is refused, and the message names the unit that would fit.</source>
      <translation>Die Vorgaben lassen die Atmosphäre außer Acht, die mehrere Kelvin ausmachen kann. Bei einem Emissionsgrad von 1 ist das Ergebnis die Strahlungstemperatur. Das Protokoll nennt, wie weit ein Fehler von 0.01 im Emissionsgrad es verschiebt. Ein Ergebnis, das nicht vom Boden stammen kann, wird abgelehnt, und die Meldung nennt die Einheit, die passen würde.</translation>
    </message>
    <message>
      <source>With the drawing</source>
      <translation>Mit Zeichnung</translation>
    </message>
    <message>
      <source>With the filter: {count}.</source>
      <translation>Mit dem Filter: {count}.</translation>
    </message>
    <message>
      <source>With {bands} bands, at most {most} polygons can be treated on their own. Leave out bands or polygons.</source>
      <translation>Bei {bands} Kanälen können höchstens {most} Polygone einzeln behandelt werden. Lassen Sie Kanäle oder Polygone weg.</translation>
    </message>
    <message>
      <source>Within the samples</source>
      <translation>Im Bereich der Proben</translation>
    </message>
    <message>
      <source>Without a reference image, the position of the mosaic is only as good as the drone's GPS, which may be several metres off. A temperature trend across the whole site cannot be told apart from the camera's drift. The height of trees and buildings is not modelled. If you need that, take the levelled frames to a photogrammetry program.</source>
      <translation>Ohne Referenz liegt das Mosaik so genau wie das GPS der Drohne, also auf einige Meter. Ein Trend über das ganze Gelände lässt sich nicht von Drift unterscheiden. Bäume und Gebäude werden nicht modelliert; geben Sie dafür die angeglichenen Einzelbilder an ein Photogrammetrieprogramm.</translation>
    </message>
    <message>
      <source>Without a table, the model assumes a series of identical clear days, with the air warmest at 15:00. It also assumes a constant exchange coefficient, which is about 5.7 + 3.8 × the wind speed in m/s. The range of inertia then shows only the effect of the uncertainty in that coefficient. If you give ground of known inertia, the coefficient is fitted to that ground, with or without a table.</source>
      <translation>Ohne Tabelle werden sich wiederholende klare Tage vorausgesetzt, Luft, die um 15:00 am wärmsten ist, und ein gleichbleibender Wärmeübergang von etwa 5.7 + 3.8 × Windgeschwindigkeit in m/s. Die Spannweite zeigt dann nur, was die Unsicherheit des Wärmeübergangs bewirkt. Boden bekannter Trägheit legt den Wärmeübergang fest, mit oder ohne Tabelle.</translation>
    </message>
    <message>
      <source>Without a weather table, trust the pattern and not the numbers. The numbers can be several times too high or too low, and cannot be compared between flights. In a test on one patch of dry basalt with the default weather, 13 of 18 pairs of hours had no solution, and the others ran from 70 to 1340. With the weather station's table, all were solved, with a standard deviation of 11 %.</source>
      <translation>Vertrauen Sie ohne Wettertabelle dem Muster, nicht den Zahlen: Diese können um ein Mehrfaches abweichen und sind zwischen Flügen nicht vergleichbar. Auf einer Fläche aus trockenem Basalt hatten mit dem voreingestellten Wetter 13 von 18 Uhrzeitpaaren keine Lösung, und die übrigen reichten von 70 bis 1340. Mit der Tabelle der Station wurden alle gelöst, bei einer Standardabweichung von 11 %.</translation>
    </message>
    <message>
      <source>Without the surface</source>
      <translation>Ohne Oberfläche</translation>
    </message>
    <message>
      <source>Workflows</source>
      <translation>Arbeitsabläufe</translation>
    </message>
    <message>
      <source>Write START_TIME like the times in {name}, such as “{cell}”.</source>
      <translation>Schreiben Sie START_TIME wie die Zeiten in {name}, etwa „{cell}“.</translation>
    </message>
    <message>
      <source>Write it in the same way as the times in the table. If you leave it empty, the time of the table's first row is used.</source>
      <translation>Geschrieben wie die Zeiten der Tabelle. Ohne Angabe die Zeit ihrer ersten Zeile.</translation>
    </message>
    <message>
      <source>Write the time in ISO 8601 with a UTC offset.</source>
      <translation>ISO 8601 mit UTC-Versatz.</translation>
    </message>
    <message>
      <source>Write the time in ISO 8601 with a UTC offset. If you leave it empty, the position of the sun is estimated from the shadows.</source>
      <translation>ISO 8601 mit UTC-Versatz. Ohne Angabe wird der Sonnenstand aus den Schatten bestimmt.</translation>
    </message>
    <message>
      <source>Write the time in ISO 8601 with a UTC offset. The models of Kahle and Alley and of Price (1985) need it to compute the sun's declination.</source>
      <translation>ISO 8601 mit UTC-Versatz. Kahle und Alley sowie Price 1985 brauchen ihn für die Deklination der Sonne.</translation>
    </message>
    <message>
      <source>W–E</source>
      <translation>W–O</translation>
    </message>
    <message>
      <source>X field</source>
      <translation>X-Feld</translation>
    </message>
    <message>
      <source>Y field</source>
      <translation>Y-Feld</translation>
    </message>
    <message>
      <source>Yaw (°)</source>
      <translation>Gierwinkel (°)</translation>
    </message>
    <message>
      <source>Year</source>
      <translation>Jahr</translation>
    </message>
    <message>
      <source>Year, month, day</source>
      <translation>Jahr, Monat, Tag</translation>
    </message>
    <message>
      <source>Yes</source>
      <translation>Ja</translation>
    </message>
    <message>
      <source>You can add further images of the site, from other dates or other sensors. Each is searched separately, and so are the orthophoto and the multispectral image. If independent images show the same mark, it moves up the list, and its plan is completed from all of them. The survey also runs without any thermal image.</source>
      <translation>Weitere Bilder der Fundstelle, von anderen Tagen oder Sensoren, werden einzeln durchsucht, ebenso das Foto und das Multispektralbild. Ein Merkmal, das unabhängige Bilder bestätigen, steigt in der Liste, und sein Plan wird aus allen ergänzt. Die Prospektion läuft auch ohne Wärmebild.</translation>
    </message>
    <message>
      <source>You can add thermal images of other dates, orthophotos, lidar or geophysics. They may have any CRS and pixel size.</source>
      <translation>Wärmebilder anderer Tage, Orthofotos, Lidar oder Geophysik, in jedem KBS und jeder Pixelgröße.</translation>
    </message>
    <message>
      <source>You can choose any raster.</source>
      <translation>Ein beliebiges Raster.</translation>
    </message>
    <message>
      <source>You can give the time instead of the sun's angles. Write it in ISO 8601 with a UTC offset.</source>
      <translation>Anstelle der Winkel. ISO 8601 mit UTC-Versatz.</translation>
    </message>
    <message>
      <source>You can give this instead of a distance.</source>
      <translation>Anstelle einer Entfernung.</translation>
    </message>
    <message>
      <source>You can open this file in the Georeferencer, or use it to warp another image from the same flight.</source>
      <translation>Für die Georeferenzierung in QGIS oder zum Entzerren eines weiteren Bildes desselben Fluges.</translation>
    </message>
    <message>
      <source>You can set the wavelengths and the response file under Advanced.</source>
      <translation>Wellenlängen und Empfindlichkeitsdatei stehen unter den fortgeschrittenen Parametern.</translation>
    </message>
    <message>
      <source>You can use this table in “Apply saved coefficients”.</source>
      <translation>Für „Gespeicherte Koeffizienten anwenden“.</translation>
    </message>
    <message>
      <source>You have changed or drawn these trenches, so they stay: {names}.</source>
      <translation>Diese haben Sie geändert oder gezeichnet, daher bleiben sie: {names}.</translation>
    </message>
    <message>
      <source>You have changed the project “{name}”, so it is left as it is.</source>
      <translation>Sie haben das Projekt „{name}“ geändert, daher bleibt es, wie es ist.</translation>
    </message>
    <message>
      <source>You may have changed the shape or the field of these marks, so they stay as they were: {names}.</source>
      <translation>Vielleicht haben Sie Form oder Schlag dieser Merkmale geändert, daher bleiben sie, wie sie waren: {names}.</translation>
    </message>
    <message>
      <source>You must have accepted some of these marks and rejected others.</source>
      <translation>Einige müssen angenommen und einige verworfen worden sein.</translation>
    </message>
    <message>
      <source>You need this only for a table without geometry. Columns with names such as x, easting and longitude are found automatically.</source>
      <translation>Für eine Tabelle ohne Geometrie. Namen wie x, easting und longitude werden von selbst erkannt.</translation>
    </message>
    <message>
      <source>You need this only if a table does not show whether a number such as 1,234 is above or below a thousand.</source>
      <translation>Nur nötig, wenn aus einer Tabelle nicht hervorgeht, ob 1,234 über oder unter tausend liegt.</translation>
    </message>
    <message>
      <source>You need this only if it cannot be told from the file.</source>
      <translation>Nur nötig, wenn es aus der Datei nicht hervorgeht.</translation>
    </message>
    <message>
      <source>You need this only if it cannot be told from the weather table.</source>
      <translation>Nur nötig, wenn die Angabe nicht aus der Wettertabelle hervorgeht.</translation>
    </message>
    <message>
      <source>You need this only if the day image has no CRS.</source>
      <translation>Nur für ein Tagbild ohne KBS.</translation>
    </message>
    <message>
      <source>You need this only if the field cannot be recognised by its name.</source>
      <translation>Nur nötig, wenn es aus dem Feldnamen nicht hervorgeht.</translation>
    </message>
    <message>
      <source>You need this only if the frames' metadata lack it and the ground has too little detail for the frames to be matched.</source>
      <translation>Nur nötig, wenn die Angabe in den Metadaten fehlt und der Boden zum Verknüpfen zu strukturarm ist.</translation>
    </message>
    <message>
      <source>You need this only if the near-infrared band is in a separate file.</source>
      <translation>Falls dieser Kanal eine eigene Datei ist.</translation>
    </message>
    <message>
      <source>You need this only if the plan is not the file that was written with the marks.</source>
      <translation>Nur nötig, wenn es nicht die Datei ist, die mit den Merkmalen geschrieben wurde.</translation>
    </message>
    <message>
      <source>You need this only if the times in the file have no year.</source>
      <translation>Für Zeitangaben ohne Jahr.</translation>
    </message>
    <message>
      <source>You need this only if the trenches are not in trenches.gpkg in the survey's folder.</source>
      <translation>Nur nötig, wenn sie nicht als trenches.gpkg im Ordner der Prospektion liegen.</translation>
    </message>
    <message>
      <source>You rewrote the text “{text}” in a layout, and the facts behind it have changed since then. Check that text.</source>
      <translation>Sie haben den Text „{text}“ in einem Layout umgeschrieben, und seine Angaben haben sich seither geändert. Prüfen Sie ihn.</translation>
    </message>
    <message>
      <source>Your changes are saved only when you save the layer's edits.</source>
      <translation>Wird erst mit den Änderungen des Layers gespeichert.</translation>
    </message>
    <message>
      <source>Your own summary is printed before the figures.</source>
      <translation>Ihre eigenen Worte, die vor den Zahlen stehen.</translation>
    </message>
    <message>
      <source>Your thermal flights (one is enough)</source>
      <translation>Ihre Thermalflüge (einer genügt)</translation>
    </message>
    <message>
      <source>Your trench {name} enters the ground to avoid, or leaves its field.</source>
      <translation>Ihr Schnitt {name} berührt zu meidende Flächen oder verlässt seinen Schlag.</translation>
    </message>
    <message>
      <source>Zoom to the whole</source>
      <translation>Volle Ausdehnung</translation>
    </message>
    <message>
      <source>a copy of another frame</source>
      <translation>Kopie eines anderen Einzelbildes</translation>
    </message>
    <message>
      <source>a photograph or colour picture, with no thermal measurements</source>
      <translation>Foto oder Farbbild ohne thermische Messwerte</translation>
    </message>
    <message>
      <source>a video</source>
      <translation>Video</translation>
    </message>
    <message>
      <source>added by you</source>
      <translation>von Ihnen ergänzt</translation>
    </message>
    <message>
      <source>air temperature</source>
      <translation>Lufttemperatur</translation>
    </message>
    <message>
      <source>altitude</source>
      <translation>Flughöhe</translation>
    </message>
    <message>
      <source>an 8-bit picture</source>
      <translation>ein 8-Bit-Bild</translation>
    </message>
    <message>
      <source>area</source>
      <translation>Fläche</translation>
    </message>
    <message>
      <source>bearing {bearing:.0f}°</source>
      <translation>Richtung {bearing:.0f}°</translation>
    </message>
    <message>
      <source>broad</source>
      <translation>breit</translation>
    </message>
    <message>
      <source>calm surroundings</source>
      <translation>ruhige Umgebung</translation>
    </message>
    <message>
      <source>clear</source>
      <translation>deutlich</translation>
    </message>
    <message>
      <source>close to trees, roofs or the edge of a field</source>
      <translation>nahe an Bäumen, Dächern oder dem Rand eines Schlags</translation>
    </message>
    <message>
      <source>column {column} should hold a number and has “{cell}”. Correct or remove it.</source>
      <translation>Spalte {column} sollte eine Zahl enthalten, enthält aber „{cell}“. Korrigieren oder entfernen Sie den Wert.</translation>
    </message>
    <message>
      <source>column {number}</source>
      <translation>Spalte {number}</translation>
    </message>
    <message>
      <source>confidence {confidence:.2f}</source>
      <translation>Konfidenz {confidence:.2f}</translation>
    </message>
    <message>
      <source>dX (px)</source>
      <translation>dX (px)</translation>
    </message>
    <message>
      <source>dY (px)</source>
      <translation>dY (px)</translation>
    </message>
    <message>
      <source>disappears when the effects of the surface are removed</source>
      <translation>verschwindet beim Herausrechnen der Oberfläche</translation>
    </message>
    <message>
      <source>faint</source>
      <translation>schwach</translation>
    </message>
    <message>
      <source>feature {id}</source>
      <translation>Objekt {id}</translation>
    </message>
    <message>
      <source>found by an earlier run only</source>
      <translation>nur in einem früheren Lauf gefunden</translation>
    </message>
    <message>
      <source>has a clear plan</source>
      <translation>hat einen klaren Grundriss</translation>
    </message>
    <message>
      <source>heading</source>
      <translation>Kursangabe</translation>
    </message>
    <message>
      <source>impossible values such as {value:g} °C</source>
      <translation>unmögliche Werte wie {value:g} °C</translation>
    </message>
    <message>
      <source>in a row or group of similar marks</source>
      <translation>in einer Reihe oder Gruppe gleichartiger Merkmale</translation>
    </message>
    <message>
      <source>in “{cell}” the mark could be a decimal mark or separate thousands. Set DECIMAL_MARK.</source>
      <translation>In „{cell}“ könnte das Zeichen ein Dezimal- oder ein Tausendertrennzeichen sein. Setzen Sie DECIMAL_MARK.</translation>
    </message>
    <message>
      <source>inches</source>
      <translation>Zoll</translation>
    </message>
    <message>
      <source>irregular shape</source>
      <translation>unregelmäßige Form</translation>
    </message>
    <message>
      <source>it is a folder, a device or read-only</source>
      <translation>es ist ein Verzeichnis, ein Gerät oder schreibgeschützt</translation>
    </message>
    <message>
      <source>it is shorter than its header says</source>
      <translation>die Datei ist kürzer, als ihr Kopf angibt</translation>
    </message>
    <message>
      <source>large</source>
      <translation>groß</translation>
    </message>
    <message>
      <source>latitude</source>
      <translation>geografische Breite</translation>
    </message>
    <message>
      <source>line</source>
      <translation>Linie</translation>
    </message>
    <message>
      <source>line {number}</source>
      <translation>Zeile {number}</translation>
    </message>
    <message>
      <source>longitude</source>
      <translation>geografische Länge</translation>
    </message>
    <message>
      <source>looks like a wall, ditch or pit to the network</source>
      <translation>sieht für das Netz nach Mauer, Graben oder Grube aus</translation>
    </message>
    <message>
      <source>looks natural or modern to the network</source>
      <translation>sieht für das Netz natürlich oder modern aus</translation>
    </message>
    <message>
      <source>map units</source>
      <translation>Karteneinheiten</translation>
    </message>
    <message>
      <source>matching no other frame, on a card whose headings are wrong</source>
      <translation>mit keinem anderen Einzelbild verknüpft, auf einer Speicherkarte mit falschen Kursangaben</translation>
    </message>
    <message>
      <source>no CRS</source>
      <translation>kein KBS</translation>
    </message>
    <message>
      <source>no readings</source>
      <translation>keine Messwerte</translation>
    </message>
    <message>
      <source>not an image</source>
      <translation>kein Bild</translation>
    </message>
    <message>
      <source>not found</source>
      <translation>nicht gefunden</translation>
    </message>
    <message>
      <source>not looking down, as in a banked turn</source>
      <translation>nicht nach unten blickend, etwa in Kurvenschräglage</translation>
    </message>
    <message>
      <source>of another camera, size or format than most frames</source>
      <translation>andere Kamera, andere Größe oder anderes Format als die meisten Einzelbilder</translation>
    </message>
    <message>
      <source>of another flight</source>
      <translation>von einem anderen Flug</translation>
    </message>
    <message>
      <source>one of the ground targets</source>
      <translation>eine der Kalibrierflächen</translation>
    </message>
    <message>
      <source>one of very many similar marks</source>
      <translation>eines von sehr vielen gleichartigen</translation>
    </message>
    <message>
      <source>one target is</source>
      <translation>eine Kalibrierfläche ist</translation>
    </message>
    <message>
      <source>p for a slope of zero</source>
      <translation>p für eine Steigung von null</translation>
    </message>
    <message>
      <source>pair {number}</source>
      <translation>Paar {number}</translation>
    </message>
    <message>
      <source>passed through</source>
      <translation>unverändert übernommen</translation>
    </message>
    <message>
      <source>pixels</source>
      <translation>Pixel</translation>
    </message>
    <message>
      <source>position</source>
      <translation>Position</translation>
    </message>
    <message>
      <source>probably shade</source>
      <translation>vermutlich Schatten</translation>
    </message>
    <message>
      <source>probably something standing on the ground</source>
      <translation>vermutlich ein aufragendes Objekt</translation>
    </message>
    <message>
      <source>probably water</source>
      <translation>vermutlich Wasser</translation>
    </message>
    <message>
      <source>probably wheel tracks or a modern road</source>
      <translation>wahrscheinlich Fahrspuren oder eine moderne Straße</translation>
    </message>
    <message>
      <source>raw signal ({tag})</source>
      <translation>ein Rohsignal ({tag})</translation>
    </message>
    <message>
      <source>regular shape</source>
      <translation>regelmäßige Form</translation>
    </message>
    <message>
      <source>reverses by night, as a change of inertia does</source>
      <translation>kehrt sich nachts um, wie bei abweichender Trägheit</translation>
    </message>
    <message>
      <source>rough surroundings</source>
      <translation>unruhige Umgebung</translation>
    </message>
    <message>
      <source>runs along a field's edge</source>
      <translation>verläuft entlang einer Schlaggrenze</translation>
    </message>
    <message>
      <source>score {score:.1f}</source>
      <translation>Stärke {score:.1f}</translation>
    </message>
    <message>
      <source>seen by day and by night</source>
      <translation>bei Tag und bei Nacht sichtbar</translation>
    </message>
    <message>
      <source>seen in independent images</source>
      <translation>in unabhängigen Bildern zu sehen</translation>
    </message>
    <message>
      <source>seen only in the photo</source>
      <translation>nur im Foto zu sehen</translation>
    </message>
    <message>
      <source>sky radiation</source>
      <translation>Gegenstrahlung</translation>
    </message>
    <message>
      <source>small</source>
      <translation>klein</translation>
    </message>
    <message>
      <source>small mark</source>
      <translation>kleines Merkmal</translation>
    </message>
    <message>
      <source>stays when the effects of the surface are removed</source>
      <translation>bleibt beim Herausrechnen der Oberfläche erhalten</translation>
    </message>
    <message>
      <source>stronger than buried things usually are</source>
      <translation>stärker als bei Strukturen im Boden üblich</translation>
    </message>
    <message>
      <source>stuck, or far from the other probes</source>
      <translation>unveränderlich oder weit von den anderen Fühlern abweichend</translation>
    </message>
    <message>
      <source>sunshine</source>
      <translation>Globalstrahlung</translation>
    </message>
    <message>
      <source>surface temperature</source>
      <translation>Oberflächentemperatur</translation>
    </message>
    <message>
      <source>t values</source>
      <translation>t-Werte</translation>
    </message>
    <message>
      <source>tagged far from all other frames</source>
      <translation>laut Metadaten weit entfernt von allen anderen Einzelbildern</translation>
    </message>
    <message>
      <source>taken in a turn, and matching no other frame</source>
      <translation>in einer Kurve aufgenommen und mit keinem anderen Einzelbild verknüpfbar</translation>
    </message>
    <message>
      <source>taken while climbing or descending</source>
      <translation>im Steig- oder Sinkflug aufgenommen</translation>
    </message>
    <message>
      <source>taken while standing still</source>
      <translation>im Stillstand aufgenommen</translation>
    </message>
    <message>
      <source>the file was cut short</source>
      <translation>die Datei wurde abgeschnitten</translation>
    </message>
    <message>
      <source>the image</source>
      <translation>Gesamtbild</translation>
    </message>
    <message>
      <source>the picture could not be saved</source>
      <translation>das Bild konnte nicht gespeichert werden</translation>
    </message>
    <message>
      <source>thermal data in a format that cannot be decoded; export TIFFs of temperatures</source>
      <translation>Thermaldaten in einem Format, das sich nicht entschlüsseln lässt; exportieren Sie TIFFs mit Temperaturen</translation>
    </message>
    <message>
      <source>three samples are</source>
      <translation>drei Proben sind</translation>
    </message>
    <message>
      <source>truncated or damaged</source>
      <translation>unvollständig oder beschädigt</translation>
    </message>
    <message>
      <source>two targets are</source>
      <translation>zwei Kalibrierflächen sind</translation>
    </message>
    <message>
      <source>unnamed; add a row of names</source>
      <translation>unbenannt; fügen Sie eine Zeile mit Namen hinzu</translation>
    </message>
    <message>
      <source>wild values</source>
      <translation>sprunghafte Werte</translation>
    </message>
    <message>
      <source>wind</source>
      <translation>Windgeschwindigkeit</translation>
    </message>
    <message>
      <source>without a position</source>
      <translation>ohne Position</translation>
    </message>
    <message>
      <source>zone not stated</source>
      <translation>Zeitzone nicht angegeben</translation>
    </message>
    <message>
      <source>{accepted} accepted and {rejected} rejected marks are too few to learn from. The others keep their order.</source>
      <translation>{accepted} angenommene und {rejected} verworfene Merkmale sind zu wenige, um daraus zu lernen. Die übrigen behalten ihre Reihenfolge.</translation>
    </message>
    <message>
      <source>{azimuth} is needed when DEM is given.</source>
      <translation>{azimuth} ist erforderlich, wenn DEM angegeben ist.</translation>
    </message>
    <message>
      <source>{column} against {image}</source>
      <translation>{column} gegen {image}</translation>
    </message>
    <message>
      <source>{count} TIFFs are named like frames, but do not hold those frames' temperatures, and are not used. The first is “{name}”.</source>
      <translation>{count} TIFFs heißen wie Einzelbilder, enthalten aber nicht deren Temperaturen und werden nicht verwendet. Das erste ist „{name}“.</translation>
    </message>
    <message>
      <source>{count} darker pixels without plant cover were screened out because their PVI fell too. If they are bare soil, raise PVI_TOLERANCE.</source>
      <translation>{count} dunklere Pixel ohne Bewuchs wurden ausgeschlossen, weil auch ihr PVI sank. Sind sie offener Boden, erhöhen Sie PVI_TOLERANCE.</translation>
    </message>
    <message>
      <source>{count} of the wet pixels lost over two thirds of their red reflectance, more than wetting explains. Look for cloud or snow before, and shadow or open water after, and mask them out.</source>
      <translation>{count} der feuchten Pixel haben über zwei Drittel ihres Reflexionsgrads im Rot verloren, mehr als Nässe erklärt. Suchen Sie nach Wolken oder Schnee vorher und nach Schatten oder offenem Wasser nachher, und maskieren Sie diese.</translation>
    </message>
    <message>
      <source>{count} of {total} frames have no temperatures of their own, and take the scale of the nearest frame that has. The first is “{name}”.</source>
      <translation>{count} von {total} Einzelbildern haben keine eigenen Temperaturen und übernehmen die Skala des nächsten Einzelbilds, das welche hat. Das erste ist „{name}“.</translation>
    </message>
    <message>
      <source>{count} of {total} frames match no other frame. They stay at the position that their tags give, which may be metres off: {names}.</source>
      <translation>Mit keinem anderen verknüpfbare Einzelbilder: {count} von {total}. Sie behalten die Lage aus ihren Metadaten, die um Meter abweichen kann: {names}.</translation>
    </message>
    <message>
      <source>{count} pairs. {model}: cross-validation error {rmse:.2f} px.</source>
      <translation>Paare: {count}. {model}: Kreuzvalidierungsfehler {rmse:.2f} px.</translation>
    </message>
    <message>
      <source>{count} pixels ({share:.1f} %) are less than {floor:g} K warmer by day, and are nodata.</source>
      <translation>{count} Pixel ({share:.1f} %) sind am Tag um weniger als {floor:g} K wärmer und erhalten den Leerwert.</translation>
    </message>
    <message>
      <source>{count} pixels have no temperature between 100 and 1200 K, and are nodata.</source>
      <translation>{count} Pixel haben keine Temperatur zwischen 100 und 1200 K und erhalten den Leerwert.</translation>
    </message>
    <message>
      <source>{count} targets, field “{column}”.</source>
      <translation>{count} Kalibrierflächen, Feld „{column}“.</translation>
    </message>
    <message>
      <source>{count} tie points. Model: {model}. Cross-validation error {rmse:.2f} px.</source>
      <translation>{count} Verknüpfungspunkte. Modell: {model}. Kreuzvalidierungsfehler {rmse:.2f} px.</translation>
    </message>
    <message>
      <source>{count} tie points. Model: {model}. Median correction {move:.2f} px; cross-validation error {rmse:.2f} px.</source>
      <translation>{count} Verknüpfungspunkte. Modell: {model}. Median der Korrektur {move:.2f} px; Kreuzvalidierungsfehler {rmse:.2f} px.</translation>
    </message>
    <message>
      <source>{depth:g} m</source>
      <translation>{depth:g} m</translation>
    </message>
    <message>
      <source>{depth:g} m is {name}.</source>
      <translation>{depth:g} m ist {name}.</translation>
    </message>
    <message>
      <source>{error} Its marks are measured in its own units.</source>
      <translation>{error} Die Merkmale werden in den Einheiten des Bildes gemessen.</translation>
    </message>
    <message>
      <source>{gain:.6g} × value {offset:+.6g}</source>
      <translation>{gain:.6g} × Wert {offset:+.6g}</translation>
    </message>
    <message>
      <source>{group} = {gain:.6g} × value {offset:+.6g}; n {count}, R² {r2:.3f}, 95 % confidence interval of the slope {low:.4g} to {high:.4g}, leave-one-out error {error:.3g}.</source>
      <translation>{group} = {gain:.6g} × Wert {offset:+.6g}; n {count}, R² {r2:.3f}, 95-%-Konfidenzintervall der Steigung {low:.4g} bis {high:.4g}, Kreuzvalidierungsfehler {error:.3g}.</translation>
    </message>
    <message>
      <source>{group}: every sample has the same value, so no line fits.</source>
      <translation>{group}: Jede Probe hat denselben Wert, daher passt keine Gerade.</translation>
    </message>
    <message>
      <source>{group}: in cross-validation, the line predicts the samples no better than their mean does.</source>
      <translation>{group}: Die Gerade sagt ausgelassene Proben nicht besser voraus als deren Mittelwert.</translation>
    </message>
    <message>
      <source>{group}: the image has the same value at every sample, so no line fits.</source>
      <translation>{group}: Das Bild hat an jeder Probe denselben Wert, daher passt keine Gerade.</translation>
    </message>
    <message>
      <source>{group}: the slope may be zero (p = {p:.2g}), so the map may mean nothing.</source>
      <translation>{group}: Die Steigung könnte null sein (p = {p:.2g}), die Karte also ohne Aussage.</translation>
    </message>
    <message>
      <source>{group}: these outliers are still in the fit, so check them: {names}.</source>
      <translation>{group}: Diese Ausreißer gehen weiterhin in die Anpassung ein, prüfen Sie sie daher: {names}.</translation>
    </message>
    <message>
      <source>{group}: too few samples ({count}); a line needs three.</source>
      <translation>{group}: zu wenige Proben ({count}); eine Gerade braucht drei.</translation>
    </message>
    <message>
      <source>{group}: {count} samples are too few to trust, since a high R² then comes easily by chance. Take {enough} or more.</source>
      <translation>{group}: {count} Proben sind für ein verlässliches Ergebnis zu wenige, da ein hohes R² dann leicht zufällig entsteht. Nehmen Sie mindestens {enough}.</translation>
    </message>
    <message>
      <source>{group}: {share:.1f} % of the map is extrapolated beyond the samples.</source>
      <translation>{group}: {share:.1f} % der Karte sind über die Proben hinaus extrapoliert.</translation>
    </message>
    <message>
      <source>{image} comes from the same flight as {other}, so it does not count as further evidence.</source>
      <translation>{image} stammt aus demselben Flug wie {other} und ist daher kein weiterer Beleg.</translation>
    </message>
    <message>
      <source>{image}, enhanced</source>
      <translation>{image}, aufbereitet</translation>
    </message>
    <message>
      <source>{image}, less surface</source>
      <translation>{image}, ohne Oberfläche</translation>
    </message>
    <message>
      <source>{image}, local detail</source>
      <translation>{image}, örtliche Details</translation>
    </message>
    <message>
      <source>{input}: “{path}” is not there.</source>
      <translation>{input}: „{path}“ ist nicht vorhanden.</translation>
    </message>
    <message>
      <source>{judged} of {count} judged.</source>
      <translation>{judged} von {count} beurteilt.</translation>
    </message>
    <message>
      <source>{key} comes to {value:.0f} °C. Check it and its unit.</source>
      <translation>{key} ergibt {value:.0f} °C. Prüfen Sie den Wert und seine Einheit.</translation>
    </message>
    <message>
      <source>{key} is needed. Choose it and run again.</source>
      <translation>{key} wird benötigt. Treffen Sie eine Auswahl und starten Sie erneut.</translation>
    </message>
    <message>
      <source>{key} is taken as {value:.2f} °C.</source>
      <translation>{key} wird als {value:.2f} °C gelesen.</translation>
    </message>
    <message>
      <source>{key} is written as GeoTIFF. End its name with .tif, not “{path}”.</source>
      <translation>{key} wird als GeoTIFF geschrieben. Der Name muss auf .tif enden, anders als „{path}“.</translation>
    </message>
    <message>
      <source>{key} is {value:g}; it must be a number from {low:g} to {high:g}.</source>
      <translation>{key} ist {value:g}, muss aber eine Zahl von {low:g} bis {high:g} sein.</translation>
    </message>
    <message>
      <source>{key} is “{name}”. It must be one of: {names}.</source>
      <translation>{key} ist „{name}“. Erlaubt ist einer dieser Werte: {names}.</translation>
    </message>
    <message>
      <source>{key} was moved by {distance:.1f} m to fit the image.</source>
      <translation>{key} wurde um {distance:.1f} m verschoben, um zum Bild zu passen.</translation>
    </message>
    <message>
      <source>{key}: {name} has no column “{column}”. Its columns are: {columns}.</source>
      <translation>{key}: {name} hat keine Spalte „{column}“. Die Spalten sind: {columns}.</translation>
    </message>
    <message>
      <source>{key}: “{text}” is not one column of {name}. Give its name, or its number counted from 1.</source>
      <translation>{key}: „{text}“ bezeichnet nicht genau eine Spalte von {name}. Geben Sie ihren Namen an oder ihre Nummer, ab 1 gezählt.</translation>
    </message>
    <message>
      <source>{key}: “{value}” cannot be opened as a vector layer.</source>
      <translation>{key}: „{value}“ lässt sich nicht als Vektorlayer öffnen.</translation>
    </message>
    <message>
      <source>{lost:.1f} % of the pixels are nodata, because they face away from the sun, have no height or come out above 1. {dark:.1f} % are darker than the path radiance, and so their reflectance is negative.</source>
      <translation>{lost:.1f} % der Pixel sind sonnenabgewandt, ohne Höhe oder über 1 und erhalten den Leerwert. {dark:.1f} % sind dunkler als die Luftweg-Strahldichte und daher negativ.</translation>
    </message>
    <message>
      <source>{low:.4g} to {high:.4g}</source>
      <translation>{low:.4g} bis {high:.4g}</translation>
    </message>
    <message>
      <source>{lower:g} to {upper:g} {unit}</source>
      <translation>{lower:g} bis {upper:g} {unit}</translation>
    </message>
    <message>
      <source>{lower:g} {unit} and above</source>
      <translation>Ab {lower:g} {unit}</translation>
    </message>
    <message>
      <source>{median:.0f} °C as {unit}</source>
      <translation>{median:.0f} °C bei der Einheit {unit}</translation>
    </message>
    <message>
      <source>{model} (copy {number})</source>
      <translation>{model} (Kopie {number})</translation>
    </message>
    <message>
      <source>{model} (copy)</source>
      <translation>{model} (Kopie)</translation>
    </message>
    <message>
      <source>{model} needs all of the pairs, so its error is unknown. Add another pair.</source>
      <translation>Das Modell „{model}“ benötigt jedes Paar, daher ist sein Fehler unbekannt. Fügen Sie ein weiteres hinzu.</translation>
    </message>
    <message>
      <source>{name} ({origin}) has {count} points, and {disabled} disabled.</source>
      <translation>{name} ({origin}) hat {count} Punkte und {disabled} deaktivierte.</translation>
    </message>
    <message>
      <source>{name} aligned</source>
      <translation>{name} ausgerichtet</translation>
    </message>
    <message>
      <source>{name} and {other} differ in size and have no georeferencing. Co-register them first.</source>
      <translation>{name} und {other} sind verschieden groß und nicht georeferenziert. Koregistrieren Sie sie zuerst.</translation>
    </message>
    <message>
      <source>{name} and {other} do not overlap. Check that they show the same site and that each has the right CRS.</source>
      <translation>{name} und {other} überlappen sich nicht. Prüfen Sie, ob sie dasselbe Gebiet zeigen und jeweils das richtige KBS haben.</translation>
    </message>
    <message>
      <source>{name} can no longer be read. Was the card taken out?</source>
      <translation>{name} lässt sich nicht mehr lesen. Wurde die Speicherkarte entnommen?</translation>
    </message>
    <message>
      <source>{name} cannot be placed beside the marks. Check its shapes and its CRS.</source>
      <translation>{name} lässt sich nicht neben den Merkmalen verorten. Prüfen Sie die Geometrien und das KBS.</translation>
    </message>
    <message>
      <source>{name} cannot be read: {reason}. The file may be truncated or damaged; copy or export it again.</source>
      <translation>{name} kann nicht gelesen werden: {reason}. Die Datei ist womöglich abgeschnitten oder beschädigt; kopieren oder exportieren Sie sie erneut.</translation>
    </message>
    <message>
      <source>{name} changes its unit partway through. Split the file at that point.</source>
      <translation>{name} wechselt mittendrin die Einheit. Teilen Sie die Datei dort auf.</translation>
    </message>
    <message>
      <source>{name} covers only part of the flight. Beyond it the ground is taken as flat.</source>
      <translation>{name} deckt nur einen Teil des Fluges ab. Außerhalb wird das Gelände als eben angenommen.</translation>
    </message>
    <message>
      <source>{name} does not cut the mosaic. Lines must cross it from side to side.</source>
      <translation>{name} zerschneidet das Mosaik nicht. Linien müssen es von Rand zu Rand queren.</translation>
    </message>
    <message>
      <source>{name} does not overlap most of the flight. Check its CRS.</source>
      <translation>{name} deckt den größten Teil des Fluges nicht ab. Prüfen Sie das KBS.</translation>
    </message>
    <message>
      <source>{name} does not overlap the data of any raster. Check the CRS of each.</source>
      <translation>{name} überlappt die Daten keines Rasters. Prüfen Sie jeweils das KBS.</translation>
    </message>
    <message>
      <source>{name} does not overlap those before it, and keeps its own level.</source>
      <translation>{name} überlappt keines der vorangehenden Raster und behält sein eigenes Niveau.</translation>
    </message>
    <message>
      <source>{name} does not overlap {image}. Check the CRS of each.</source>
      <translation>{name} überlappt {image} nicht. Prüfen Sie jeweils das KBS.</translation>
    </message>
    <message>
      <source>{name} does not say which band is which. Set RED_BAND and NIR_BAND.</source>
      <translation>{name} gibt nicht an, welcher Kanal welcher ist. Setzen Sie RED_BAND und NIR_BAND.</translation>
    </message>
    <message>
      <source>{name} gives another UTC offset, but the offset that you set is used.</source>
      <translation>{name} nennt einen anderen UTC-Versatz, wird aber mit dem von Ihnen angegebenen gelesen.</translation>
    </message>
    <message>
      <source>{name} gives heights above the ground. With DEM, it must give altitudes that have the same vertical datum as that model.</source>
      <translation>{name} gibt Höhen über dem Boden an. Mit DEM sind Flughöhen in dessen Höhenbezug nötig.</translation>
    </message>
    <message>
      <source>{name} gives months and days but no year. Set YEAR.</source>
      <translation>{name} nennt Monate und Tage, aber kein Jahr. Setzen Sie YEAR.</translation>
    </message>
    <message>
      <source>{name} gives no line of the strip both a position and an attitude. Check that the position changes during the flight, and check CRS, LINE_RATE and START_TIME.</source>
      <translation>{name} liefert für keine Scanzeile des Streifens Position und Fluglage. Prüfen Sie, ob sich das Flugzeug bewegt, und prüfen Sie CRS, LINE_RATE und START_TIME.</translation>
    </message>
    <message>
      <source>{name} gives no unit and is read as {unit}. Set UNIT if that is wrong.</source>
      <translation>{name} nennt keine Einheit und wird als {unit} gelesen. Setzen Sie UNIT, falls das falsch ist.</translation>
    </message>
    <message>
      <source>{name} gives no unit for its heights, so they are taken to be in that of its map ({unit}). If they are metres, reproject it to a CRS in metres.</source>
      <translation>{name} nennt keine Einheit für die Höhen, daher wird die Einheit der Karte angenommen ({unit}). Falls es Meter sind, projizieren Sie das Raster in ein KBS in Metern um.</translation>
    </message>
    <message>
      <source>{name} gives no unit for the air. At NIGHT_TIME it reads {air:.0f}, while the ground is at {ground:.0f} °C. As Fahrenheit that would be {other:.0f} °C. Set WEATHER_UNIT.</source>
      <translation>{name} nennt keine Einheit für die Luft. Zum Zeitpunkt NIGHT_TIME steht dort {air:.0f}, während der Boden {ground:.0f} °C hat. In Fahrenheit wären das {other:.0f} °C. Setzen Sie WEATHER_UNIT.</translation>
    </message>
    <message>
      <source>{name} gives no unit, and air temperatures near {value:.3g} may not be Celsius. Set WEATHER_UNIT.</source>
      <translation>{name} nennt keine Einheit, und die Lufttemperatur von etwa {value:.3g} ist womöglich nicht in Celsius. Geben Sie WEATHER_UNIT an.</translation>
    </message>
    <message>
      <source>{name} gives no unit, and its readings of about {value:.4g} may not be Celsius. Set UNIT.</source>
      <translation>{name} nennt keine Einheit, und die Messwerte um {value:.4g} sind womöglich nicht in Celsius. Setzen Sie UNIT.</translation>
    </message>
    <message>
      <source>{name} gives no wind, so EXCHANGE is used instead. If it does have a column of wind, set WIND_COLUMN.</source>
      <translation>{name} enthält keinen Wind, daher wird ersatzweise EXCHANGE verwendet. Oder geben Sie WIND_COLUMN an.</translation>
    </message>
    <message>
      <source>{name} has a median of {median:.4g}, but reflectance lies between 0 and 1. Convert it with “Reflectance factor”, or divide it if it is scaled.</source>
      <translation>{name} hat einen Median von {median:.4g}, der Reflexionsgrad liegt aber zwischen 0 und 1. Wandeln Sie das Bild mit „Reflexionsfaktor“ um, oder dividieren Sie es, falls es skaliert ist.</translation>
    </message>
    <message>
      <source>{name} has a palette. Convert it to RGB first.</source>
      <translation>{name} hat eine Farbpalette. Wandeln Sie das Bild zuerst in RGB um.</translation>
    </message>
    <message>
      <source>{name} has a pixel size of zero. Georeference it again.</source>
      <translation>{name} hat die Pixelgröße null. Georeferenzieren Sie das Raster erneut.</translation>
    </message>
    <message>
      <source>{name} has commas both between its columns and as the decimal mark.</source>
      <translation>{name} verwendet Kommas sowohl zwischen den Spalten als auch als Dezimaltrennzeichen.</translation>
    </message>
    <message>
      <source>{name} has fewer than two readings a day. Check that it gives times as well as dates.</source>
      <translation>{name} hat weniger als zwei Messwerte pro Tag. Prüfen Sie, ob neben dem Datum auch die Uhrzeit angegeben ist.</translation>
    </message>
    <message>
      <source>{name} has gaps in {quantity}, which are bridged by straight lines. The longest is {minutes:.0f} minutes, from {start}.</source>
      <translation>{name} hat Lücken in der {quantity}, die linear überbrückt werden. Die längste dauert {minutes:.0f} Minuten, ab {start}.</translation>
    </message>
    <message>
      <source>{name} has marks whose coordinates lie nowhere on Earth. Check its CRS.</source>
      <translation>{name} hat Merkmale, die nirgends auf der Erde liegen. Prüfen Sie das KBS.</translation>
    </message>
    <message>
      <source>{name} has no CRS and is taken to be in the image's, {crs}.</source>
      <translation>{name} hat kein KBS; angenommen wird das des Bildes, {crs}.</translation>
    </message>
    <message>
      <source>{name} has no CRS and is taken to share that of {other}.</source>
      <translation>{name} hat kein KBS; angenommen wird das von {other}.</translation>
    </message>
    <message>
      <source>{name} has no CRS, so its latitude is unknown. Set LATITUDE, or use the simple model.</source>
      <translation>{name} hat kein KBS, daher ist die geografische Breite unbekannt. Setzen Sie LATITUDE oder verwenden Sie das einfache Modell.</translation>
    </message>
    <message>
      <source>{name} has no CRS, so its marks have no latitude and longitude.</source>
      <translation>{name} hat kein KBS, daher haben die Merkmale keine geografische Breite und Länge.</translation>
    </message>
    <message>
      <source>{name} has no CRS, so lengths are in its own units and not in metres.</source>
      <translation>{name} hat kein KBS, daher sind Längen in den eigenen Einheiten und nicht in Metern.</translation>
    </message>
    <message>
      <source>{name} has no CRS, so the position of the sun cannot be computed from TIME.</source>
      <translation>{name} hat kein KBS, daher ergibt TIME keinen Sonnenstand.</translation>
    </message>
    <message>
      <source>{name} has no CRS. Set LATITUDE and LONGITUDE.</source>
      <translation>{name} hat kein KBS. Setzen Sie LATITUDE und LONGITUDE.</translation>
    </message>
    <message>
      <source>{name} has no CRS. Set {elevation} instead of {time}.</source>
      <translation>{name} hat kein KBS. Setzen Sie {elevation} anstelle von {time}.</translation>
    </message>
    <message>
      <source>{name} has no band {band}; it has {count}.</source>
      <translation>{name} hat keinen Kanal {band}; Anzahl der Kanäle: {count}.</translation>
    </message>
    <message>
      <source>{name} has no bands of its own. Add one of its subdatasets instead.</source>
      <translation>{name} hat keine eigenen Kanäle. Fügen Sie stattdessen einen der Unterdatensätze hinzu.</translation>
    </message>
    <message>
      <source>{name} has no column named as {quantity}. Choose one with {key}.</source>
      <translation>{name} hat keine Spalte, deren Name auf die {quantity} hinweist. Wählen Sie eine mit {key}.</translation>
    </message>
    <message>
      <source>{name} has no column names, and is read in Pix4D's order: {columns}. If that is wrong, add a row of names.</source>
      <translation>{name} hat keine Spaltennamen und wird in der Reihenfolge von Pix4D gelesen: {columns}. Falls das falsch ist, fügen Sie eine Zeile mit Namen hinzu.</translation>
    </message>
    <message>
      <source>{name} has no column of numbers to plot.</source>
      <translation>{name} hat keine Zahlenspalte, die sich darstellen ließe.</translation>
    </message>
    <message>
      <source>{name} has no column of temperatures. Choose one with COLUMNS.</source>
      <translation>{name} hat keine Temperaturspalte. Wählen Sie eine mit COLUMNS.</translation>
    </message>
    <message>
      <source>{name} has no data inside the mask.</source>
      <translation>{name} hat innerhalb der Maske keine Daten.</translation>
    </message>
    <message>
      <source>{name} has no data{where}: every pixel is nodata.</source>
      <translation>{name} hat{where} keine Daten: Jedes Pixel ist ein Leerwert.</translation>
    </message>
    <message>
      <source>{name} has no field “name”. Choose the plan of these marks.</source>
      <translation>{name} hat kein Feld „name“. Wählen Sie den Plan dieser Merkmale.</translation>
    </message>
    <message>
      <source>{name} has no field “score”. Choose the marks of a survey or a search.</source>
      <translation>{name} hat kein Feld „score“. Wählen Sie die Merkmale einer Prospektion oder einer Suche.</translation>
    </message>
    <message>
      <source>{name} has no geolocation arrays. Give GEOLOCATION or NAVIGATION.</source>
      <translation>{name} hat keine Geolokalisierungs-Arrays. Geben Sie GEOLOCATION oder NAVIGATION an.</translation>
    </message>
    <message>
      <source>{name} has no geometry, and no coordinates were found among its columns: {columns}. Set X_FIELD and Y_FIELD.</source>
      <translation>{name} hat keine Geometrie, und unter den Spalten wurden keine Koordinaten gefunden: {columns}. Setzen Sie X_FIELD und Y_FIELD.</translation>
    </message>
    <message>
      <source>{name} has no georeferencing, so its place beside {other} is unknown. Co-register it with three or more seed points in a GCP file.</source>
      <translation>{name} ist nicht georeferenziert, daher ist die Lage zu {other} unbekannt. Koregistrieren Sie das Bild mit mindestens drei Startpunkten in einer Passpunktdatei.</translation>
    </message>
    <message>
      <source>{name} has no mark with a verdict that is chosen in VERDICTS. Accept some first.</source>
      <translation>{name} hat kein Merkmal mit einem Urteil, das in VERDICTS gewählt ist. Nehmen Sie zuerst einige an.</translation>
    </message>
    <message>
      <source>{name} has no numbers in its column of distances.</source>
      <translation>{name} hat keine Zahlen in der Entfernungsspalte.</translation>
    </message>
    <message>
      <source>{name} has no readings in its columns of temperatures.</source>
      <translation>{name} hat keine Messwerte in den Temperaturspalten.</translation>
    </message>
    <message>
      <source>{name} has no reflectance column. Export it again as reflectance.</source>
      <translation>{name} hat keine Spalte mit Reflexionsgraden. Exportieren Sie die Datei erneut als Reflexionsgrad.</translation>
    </message>
    <message>
      <source>{name} has no rows of numbers.</source>
      <translation>{name} hat keine Zeilen mit Zahlen.</translation>
    </message>
    <message>
      <source>{name} has no rows with a date, a time and a temperature. Give dates and times like 2024-06-19 14:30, or minutes of the year in the first column.</source>
      <translation>{name} hat keine Zeilen mit Datum, Uhrzeit und Temperatur. Geben Sie Datum und Uhrzeit wie 2024-06-19 14:30 an, oder Minuten des Jahres in der ersten Spalte.</translation>
    </message>
    <message>
      <source>{name} has no times in its column of times.</source>
      <translation>{name} hat in der Zeitspalte keine Zeiten.</translation>
    </message>
    <message>
      <source>{name} has no unit and is read as {unit}, which makes its median {median:.1f} °C. Set {parameter} if that is wrong.</source>
      <translation>{name} hat keine Einheit und wird als {unit} gelesen, was einen Median von {median:.1f} °C ergibt. Setzen Sie {parameter}, falls das falsch ist.</translation>
    </message>
    <message>
      <source>{name} has no unit and runs from {low:.6g} to {high:.6g}, which could be Celsius, Fahrenheit or values that need calibration. Set {parameter}.</source>
      <translation>{name} hat keine Einheit und reicht von {low:.6g} bis {high:.6g}; das könnten Celsius, Fahrenheit oder noch zu kalibrierende Werte sein. Setzen Sie {parameter}.</translation>
    </message>
    <message>
      <source>{name} has no unit and runs from {low:.6g} to {high:.6g}. Its median would be {readings}. Set {parameter}, or calibrate it if it is raw signal.</source>
      <translation>{name} hat keine Einheit und reicht von {low:.6g} bis {high:.6g}. Der Median wäre {readings}. Setzen Sie {parameter} oder kalibrieren Sie das Bild, falls es ein Rohsignal ist.</translation>
    </message>
    <message>
      <source>{name} has no unit. It is read as {unit}, with a median of {median:.0f} °C, but that could as well be {readings}. Set {parameter} to be sure.</source>
      <translation>{name} hat keine Einheit und wird als {unit} gelesen, mit einem Median von {median:.0f} °C; dieser könnte aber ebenso gut {readings} sein. Setzen Sie {parameter}, um sicherzugehen.</translation>
    </message>
    <message>
      <source>{name} has no values under “{column}”.</source>
      <translation>{name} hat unter „{column}“ keine Werte.</translation>
    </message>
    <message>
      <source>{name} has no {quantity} from {start} to {end}, and the flights are at {first} and {last}. A gap of over 3 hours cannot be bridged. Fill it from another station, or leave out WEATHER.</source>
      <translation>In {name} fehlt die {quantity} von {start} bis {end}; die Flugzeiten sind {first} und {last}. Eine Lücke von über 3 Stunden lässt sich nicht überbrücken. Füllen Sie sie mit Werten einer anderen Station oder lassen Sie WEATHER weg.</translation>
    </message>
    <message>
      <source>{name} has one band, and needs red and near infrared. Add the other as {key}_NIR.</source>
      <translation>{name} hat einen Kanal, braucht aber Rot und Nahinfrarot. Fügen Sie den anderen als {key}_NIR hinzu.</translation>
    </message>
    <message>
      <source>{name} has over {limit} rows. Thin it out first.</source>
      <translation>{name} hat über {limit} Zeilen. Dünnen Sie die Daten zuerst aus.</translation>
    </message>
    <message>
      <source>{name} has over {most} days, counted for each probe. Split it.</source>
      <translation>{name} umfasst über {most} Tage, für jeden Fühler einzeln gezählt. Teilen Sie die Datei auf.</translation>
    </message>
    <message>
      <source>{name} has over {rows} lines or {cells} cells. Split it.</source>
      <translation>{name} hat über {rows} Zeilen oder {cells} Zellen. Teilen Sie die Datei auf.</translation>
    </message>
    <message>
      <source>{name} has several columns called “{column}”. Rename one.</source>
      <translation>{name} hat mehrere Spalten namens „{column}“. Benennen Sie eine um.</translation>
    </message>
    <message>
      <source>{name} has several columns that could be {quantity}: {columns}. Choose one with {key}.</source>
      <translation>{name} hat mehrere Spalten, die als {quantity} infrage kommen: {columns}. Wählen Sie eine mit {key}.</translation>
    </message>
    <message>
      <source>{name} has times like “{cell}”. A spreadsheet seems to have turned dates like 202406191430 into numbers, which can lose their last digits. Use the file as it was downloaded.</source>
      <translation>{name} enthält Zeiten wie „{cell}“. Eine Tabellenkalkulation scheint Datumsangaben wie 202406191430 in Zahlen umgewandelt zu haben, wobei die letzten Ziffern verloren gehen können. Verwenden Sie die Datei so, wie sie heruntergeladen wurde.</translation>
    </message>
    <message>
      <source>{name} has two rows for the frame “{frame}”. Remove one.</source>
      <translation>{name} hat zwei Zeilen für das Einzelbild „{frame}“. Entfernen Sie eine.</translation>
    </message>
    <message>
      <source>{name} has under half a day of surface temperatures, so they are not used.</source>
      <translation>{name} enthält Oberflächentemperaturen für weniger als einen halben Tag, daher werden sie nicht verwendet.</translation>
    </message>
    <message>
      <source>{name} has x and y in no known CRS, so the mosaic has none. Set POSITIONS_CRS.</source>
      <translation>{name} enthält x und y ohne bekanntes KBS, daher hat auch das Mosaik keines. Setzen Sie POSITIONS_CRS.</translation>
    </message>
    <message>
      <source>{name} has {count} bands, but {key} gives {given}.</source>
      <translation>{name} hat {count} Kanäle, {key} nennt aber {given}.</translation>
    </message>
    <message>
      <source>{name} has {count} bands; at most {most} can be read at once.</source>
      <translation>{name} hat {count} Kanäle; höchstens {most} können auf einmal gelesen werden.</translation>
    </message>
    <message>
      <source>{name} has {count} rows whose commas can be read in two ways, from {place}. They are left out; to keep them, export with semicolons between the columns.</source>
      <translation>{name} hat Zeilen, deren Kommas sich auf zwei Arten lesen lassen: {count}, ab {place}. Sie werden ausgelassen; um sie zu behalten, exportieren Sie mit Semikolons zwischen den Spalten.</translation>
    </message>
    <message>
      <source>{name} has {count} rows whose date or time cannot be read, from {place}. Correct them.</source>
      <translation>{name} hat {count} Zeilen mit unlesbarem Datum oder unlesbarer Uhrzeit, ab {place}. Korrigieren Sie sie.</translation>
    </message>
    <message>
      <source>{name} has {count} rows whose date or time cannot be read, from {place}. They are left out.</source>
      <translation>{name} hat {count} Zeilen mit unlesbarem Datum oder unlesbarer Uhrzeit, ab {place}. Sie werden ausgelassen.</translation>
    </message>
    <message>
      <source>{name} has {names} column names and {values} values in a row. Spaces seem to stand both between and inside them. Save it with commas or tabs between the columns.</source>
      <translation>{name} hat {names} Spaltennamen und {values} Werte in einer Zeile. Leerzeichen scheinen sowohl zwischen als auch in ihnen zu stehen. Speichern Sie die Tabelle mit Kommas oder Tabulatoren zwischen den Spalten.</translation>
    </message>
    <message>
      <source>{name} has {quantity} from {start} to {end}, which does not cover the flights at {first} and {last}. Check DAY_TIME, NIGHT_TIME, DATE_ORDER and WEATHER_UTC_OFFSET, or give a longer record.</source>
      <translation>{name} enthält die {quantity} von {start} bis {end}; das deckt die Flüge ({first} und {last}) nicht ab. Prüfen Sie DAY_TIME, NIGHT_TIME, DATE_ORDER und WEATHER_UTC_OFFSET oder geben Sie eine längere Messreihe an.</translation>
    </message>
    <message>
      <source>{name} has {rows} rows and the strip has {lines} lines. Give a row for each line, or a column named line or time.</source>
      <translation>{name} hat {rows} Zeilen, der Streifen aber {lines} Scanzeilen. Geben Sie eine Zeile je Scanzeile an oder eine Spalte namens line oder time.</translation>
    </message>
    <message>
      <source>{name} holds a raw signal whose scale is not known. Export temperatures with the camera maker's software, or give it and ground temperatures to “Empirical line to temperature”.</source>
      <translation>{name} enthält ein Rohsignal, dessen Skala nicht bekannt ist. Exportieren Sie Temperaturen mit der Software des Kameraherstellers, oder geben Sie es zusammen mit Bodentemperaturen an „Temperatur aus empirischer Gerade“.</translation>
    </message>
    <message>
      <source>{name} holds complex numbers. Convert it to real values first.</source>
      <translation>{name} enthält komplexe Zahlen. Wandeln Sie sie zuerst in reelle Werte um.</translation>
    </message>
    <message>
      <source>{name} holds lines. It must hold points or polygons.</source>
      <translation>{name} enthält Linien, muss aber Punkte oder Polygone enthalten.</translation>
    </message>
    <message>
      <source>{name} holds no line or point.</source>
      <translation>{name} enthält weder Linien noch Punkte.</translation>
    </message>
    <message>
      <source>{name} holds no polygon. Choose a polygon layer, or none.</source>
      <translation>{name} enthält kein Polygon. Wählen Sie einen Polygonlayer oder keinen.</translation>
    </message>
    <message>
      <source>{name} holds palette numbers, so nearest resampling is used.</source>
      <translation>{name} enthält Palettennummern, daher wird die Abtastmethode „Nächster Nachbar“ verwendet.</translation>
    </message>
    <message>
      <source>{name} holds polygons. Give lines or points.</source>
      <translation>{name} enthält Polygone. Geben Sie Linien oder Punkte an.</translation>
    </message>
    <message>
      <source>{name} holds thermal data in a format that cannot be decoded, and its picture is not temperatures. Export a TIFF of temperatures with the camera maker's software.</source>
      <translation>{name} enthält Thermaldaten in einem Format, das sich nicht entschlüsseln lässt, und sein Bild zeigt keine Temperaturen. Exportieren Sie mit der Software des Kameraherstellers ein TIFF mit Temperaturen.</translation>
    </message>
    <message>
      <source>{name} is a colour picture, not temperatures: it shows false colours or visible light. Use the camera's radiometric JPEGs or TIFFs, or export temperatures from its software. If one band does hold the thermal signal, save that band alone, without a palette.</source>
      <translation>{name} ist ein Farbbild und enthält keine Temperaturen: Es zeigt Falschfarben oder sichtbares Licht. Verwenden Sie die radiometrischen JPEGs oder TIFFs der Kamera oder exportieren Sie Temperaturen aus ihrer Software. Falls doch ein Kanal das thermische Signal enthält, speichern Sie nur diesen Kanal, ohne Palette.</translation>
    </message>
    <message>
      <source>{name} is a radiometric JPEG whose measurements are truncated or damaged.</source>
      <translation>{name} ist ein radiometrisches JPEG, dessen Messwerte unvollständig oder beschädigt sind.</translation>
    </message>
    <message>
      <source>{name} is a web or virtual layer, not a file. Export it as a GeoTIFF first.</source>
      <translation>{name} ist ein Web- oder virtueller Layer, keine Datei. Exportieren Sie ihn zuerst als GeoTIFF.</translation>
    </message>
    <message>
      <source>{name} is an 8-bit picture. Its values are taken as metres.</source>
      <translation>{name} ist ein 8-Bit-Bild. Seine Werte werden als Meter gelesen.</translation>
    </message>
    <message>
      <source>{name} is from a newer ThermoProspect. Update the plugin.</source>
      <translation>{name} stammt aus einer neueren Version von ThermoProspect. Aktualisieren Sie die Erweiterung.</translation>
    </message>
    <message>
      <source>{name} is marked with another unit, but it is read as {unit} because you chose that.</source>
      <translation>{name} ist mit einer anderen Einheit gekennzeichnet, wird aber wie eingestellt als {unit} gelesen.</translation>
    </message>
    <message>
      <source>{name} is not a GCP file that can be read. Use a QGIS .points file (mapX, mapY, sourceX, sourceY), an ENVI .pts file for one image, or an ArcGIS link table of four columns.</source>
      <translation>{name} ist keine lesbare Passpunktdatei. Verwenden Sie eine .points-Datei von QGIS (mapX, mapY, sourceX, sourceY), eine .pts-Datei von ENVI für ein Bild oder eine ArcGIS-Link-Tabelle mit vier Spalten.</translation>
    </message>
    <message>
      <source>{name} is not marked with the same unit as the first raster.</source>
      <translation>{name} ist nicht mit derselben Einheit gekennzeichnet wie das erste Raster.</translation>
    </message>
    <message>
      <source>{name} is on another grid ({crs}) and was aligned to {other} by bilinear resampling.</source>
      <translation>{name} liegt auf einem anderen Gitter ({crs}) und wurde durch bilineare Abtastung an {other} ausgerichtet.</translation>
    </message>
    <message>
      <source>{name} is on another grid and was aligned to the first by bilinear resampling.</source>
      <translation>{name} liegt auf einem anderen Gitter und wurde durch bilineare Abtastung am ersten Raster ausgerichtet.</translation>
    </message>
    <message>
      <source>{name} is padded with {values}. That is treated as nodata.</source>
      <translation>{name} ist mit {values} aufgefüllt. Das wird als Leerwert behandelt.</translation>
    </message>
    <message>
      <source>{name} is placed by control points of its own. Warp it to a plain grid first.</source>
      <translation>{name} wird durch eigene Passpunkte platziert. Entzerren Sie das Bild zuerst auf ein einfaches Gitter.</translation>
    </message>
    <message>
      <source>{name} is read as a table of {service}.</source>
      <translation>{name} wird als Tabelle von {service} gelesen.</translation>
    </message>
    <message>
      <source>{name} is read as {unit}, as it is marked.</source>
      <translation>{name} wird gemäß Kennzeichnung als {unit} gelesen.</translation>
    </message>
    <message>
      <source>{name} is read with a scale of {gain:g} K for each count, as its metadata say.</source>
      <translation>{name} wird, wie dort angegeben, mit {gain:g} K je Rohwert gelesen.</translation>
    </message>
    <message>
      <source>{name} is shifted by {offset:+.4g}.</source>
      <translation>{name} wird um {offset:+.4g} verschoben.</translation>
    </message>
    <message>
      <source>{name} is taken as the albedo.</source>
      <translation>{name} wird als Albedo verwendet.</translation>
    </message>
    <message>
      <source>{name} is too short: it runs without a long gap from {start} to {end}. It needs a whole day, and has to start 3 hours before the first flight, or better two days.</source>
      <translation>{name} ist zu kurz: Ohne lange Lücke reicht die Messreihe von {start} bis {end}. Sie muss einen ganzen Tag umfassen und 3 Stunden vor dem ersten Flug beginnen, besser zwei Tage vorher.</translation>
    </message>
    <message>
      <source>{name} is {what}, not temperatures. {advice}</source>
      <translation>{name} ist {what} und enthält keine Temperaturen. {advice}</translation>
    </message>
    <message>
      <source>{name} must be georeferenced, and have as many bands as the first.</source>
      <translation>{name} muss georeferenziert sein und so viele Kanäle haben wie das erste Raster.</translation>
    </message>
    <message>
      <source>{name} must have two columns and at least two rows of numbers.</source>
      <translation>{name} muss zwei Spalten und mindestens zwei Zeilen mit Zahlen haben.</translation>
    </message>
    <message>
      <source>{name} names no CRS; using: {crs}. Set GCP_CRS if that is wrong.</source>
      <translation>{name} nennt kein KBS; verwendet wird: {crs}. Setzen Sie GCP_CRS, falls das falsch ist.</translation>
    </message>
    <message>
      <source>{name} names none of the frames. It has names like “{listed}”, and FOLDER has “{found}”.</source>
      <translation>{name} nennt keines der Einzelbilder. Die Tabelle enthält Namen wie „{listed}“, und FOLDER enthält „{found}“.</translation>
    </message>
    <message>
      <source>{name} names the CRS “{crs}”, which is not known.</source>
      <translation>{name} nennt das KBS „{crs}“, das nicht bekannt ist.</translation>
    </message>
    <message>
      <source>{name} needs a band of x and one of y, each as large as {strip}, which is {width} × {height} pixels and must be at least 2 × 2. Choose the IGM or location file of this strip.</source>
      <translation>{name} braucht einen Kanal für x und einen für y, jeweils so groß wie {strip}; dieser Streifen hat {width} × {height} Pixel und muss mindestens 2 × 2 haben. Wählen Sie die IGM- oder Positionsdatei dieses Streifens.</translation>
    </message>
    <message>
      <source>{name} needs a column called “distance”, in metres along the line.</source>
      <translation>{name} braucht eine Spalte namens „distance“, in Metern entlang der Linie.</translation>
    </message>
    <message>
      <source>{name} needs columns named like file, longitude and latitude, or file, x and y. It has: {columns}.</source>
      <translation>{name} braucht Spalten mit Namen wie file, longitude und latitude oder file, x und y. Vorhanden sind: {columns}.</translation>
    </message>
    <message>
      <source>{name} needs columns named like x and y, or longitude and latitude, and altitude, roll, pitch and heading. It has: {columns}.</source>
      <translation>{name} braucht Spalten mit Namen wie x und y oder longitude und latitude, dazu altitude, roll, pitch und heading. Vorhanden sind: {columns}.</translation>
    </message>
    <message>
      <source>{name} needs the columns band, gain and offset, and a row for each band.</source>
      <translation>{name} braucht die Spalten band, gain und offset sowie eine Zeile für jeden Kanal.</translation>
    </message>
    <message>
      <source>{name} puts no part of the strip on the ground. Check its values and CRS, and that the aircraft is above the ground.</source>
      <translation>Mit {name} trifft kein Teil des Streifens den Boden. Prüfen Sie die Werte, das KBS und ob sich das Flugzeug über dem Boden befindet.</translation>
    </message>
    <message>
      <source>{name} repeats a few times with other readings, from {place}. The first of each is used.</source>
      <translation>{name} wiederholt ab {place} einige Zeiten mit anderen Messwerten. Verwendet wird jeweils der erste.</translation>
    </message>
    <message>
      <source>{name} repeats its times with other readings, from {place}. Give each probe its own column, and full times: 24-hour, or with AM and PM.</source>
      <translation>{name} wiederholt ab {place} die Zeiten mit anderen Messwerten. Geben Sie jedem Fühler eine eigene Spalte und nennen Sie vollständige Uhrzeiten: im 24-Stunden-Format oder mit AM und PM.</translation>
    </message>
    <message>
      <source>{name} runs from {least:.4g} to {most:.4g}, but must lie between {low:g} and {high:g}. If it is in per cent or scaled, divide it first.</source>
      <translation>{name} reicht von {least:.4g} bis {most:.4g}, muss aber zwischen {low:g} und {high:g} liegen. Sind die Werte in Prozent angegeben oder skaliert, dividieren Sie sie zuerst.</translation>
    </message>
    <message>
      <source>{name} runs from {low:.6g} to {high:.6g}, which cannot be ground temperatures in {unit}. {advice}</source>
      <translation>{name} reicht von {low:.6g} bis {high:.6g}; das können keine Bodentemperaturen in {unit} sein. {advice}</translation>
    </message>
    <message>
      <source>{name} runs from {low:.6g} to {high:.6g}, which looks like raw counts, not temperatures. {advice}</source>
      <translation>{name} reicht von {low:.6g} bis {high:.6g}; das sieht nach Rohwerten aus, nicht nach Temperaturen. {advice}</translation>
    </message>
    <message>
      <source>{name} should hold distances in metres, then transmittances above 0 and up to 1.</source>
      <translation>{name} sollte Entfernungen in Metern und danach Transmissionsgrade über 0 und bis 1 enthalten.</translation>
    </message>
    <message>
      <source>{name} should hold wavelengths from 2 to 25 µm (or in nm, not cm⁻¹), then a positive response.</source>
      <translation>{name} sollte Wellenlängen von 2 bis 25 µm (oder in nm, nicht cm⁻¹) und danach eine positive Empfindlichkeit enthalten.</translation>
    </message>
    <message>
      <source>{name} starts, or resumes after a gap, only {hours:.0f} hours before the first flight. The days before that are assumed to have been like its first day.</source>
      <translation>{name} beginnt erst {hours:.0f} Stunden vor dem ersten Flug oder setzt erst dann nach einer Lücke wieder ein. Für die Tage davor wird das Wetter des ersten Tages angenommen.</translation>
    </message>
    <message>
      <source>{name} stores no settings, so it is assumed that no correction has been applied to it.</source>
      <translation>{name} enthält keine Einstellungen und gilt als bisher unkorrigiert.</translation>
    </message>
    <message>
      <source>{name} takes: {spectra}.</source>
      <translation>{name} erhält: {spectra}.</translation>
    </message>
    <message>
      <source>{name} ties two images together, so REFERENCE is needed.</source>
      <translation>{name} verknüpft zwei Bilder, daher wird REFERENCE benötigt.</translation>
    </message>
    <message>
      <source>{name} was corrected for the air already, by {step}. An empirical line includes the effect of the air, so use one correction and not both.</source>
      <translation>In {name} wurde der Einfluss der Luft bereits korrigiert, durch {step}. Eine empirische Gerade erfasst die Luft mit; verwenden Sie eine der Korrekturen, nicht beide.</translation>
    </message>
    <message>
      <source>{name} without and with its plan. A dashed line bridges a gap, where nothing was seen. Image: {image}.</source>
      <translation>{name} ohne und mit Plan. Eine gestrichelte Linie überbrückt eine Lücke, in der nichts zu sehen war. Bild: {image}.</translation>
    </message>
    <message>
      <source>{name}, line {number}: a quotation mark is never closed.</source>
      <translation>{name}, Zeile {number}: Ein Anführungszeichen wird nicht geschlossen.</translation>
    </message>
    <message>
      <source>{name}, line {number}: there are {count} values, where the column names need {needed}.</source>
      <translation>{name}, Zeile {number}: Dort stehen {count} Werte, die Spaltennamen verlangen aber {needed}.</translation>
    </message>
    <message>
      <source>{name}, {place}: the unit or the time zone changes. Split the file there.</source>
      <translation>{name}, {place}: Die Einheit oder die Zeitzone wechselt. Teilen Sie die Datei dort auf.</translation>
    </message>
    <message>
      <source>{name}, {place}: there are more values than column names. If commas are also the decimal mark, save the table with semicolons between the columns.</source>
      <translation>{name}, {place}: Es gibt mehr Werte als Spaltennamen. Ist das Komma auch Dezimaltrennzeichen, speichern Sie die Tabelle mit Semikolons zwischen den Spalten.</translation>
    </message>
    <message>
      <source>{name}, {place}: {problem}</source>
      <translation>{name}, {place}: {problem}</translation>
    </message>
    <message>
      <source>{name}, {place}: “enable” should be 1 or 0 and is “{cell}”.</source>
      <translation>{name}, {place}: „enable“ sollte 1 oder 0 sein, ist aber „{cell}“.</translation>
    </message>
    <message>
      <source>{name}, {place}: “{cell}” is left out, and so is any other cell that is not a plain number.</source>
      <translation>{name}, {place}: „{cell}“ wird ausgelassen, ebenso jede andere Zelle, die keine einfache Zahl ist.</translation>
    </message>
    <message>
      <source>{name}, {place}: “{text}” can be read in more than one order, and the other rows do not settle which. Set DATE_ORDER.</source>
      <translation>{name}, {place}: „{text}“ lässt sich in mehr als einer Reihenfolge lesen, und die übrigen Zeilen klären nicht, in welcher. Setzen Sie DATE_ORDER.</translation>
    </message>
    <message>
      <source>{name}, {place}: “{text}” is not a date in the order “{order}”. Correct it, or check DATE_ORDER.</source>
      <translation>{name}, {place}: „{text}“ ist kein Datum in der Reihenfolge „{order}“. Korrigieren Sie es oder prüfen Sie DATE_ORDER.</translation>
    </message>
    <message>
      <source>{name}: residual {a:+.2f} K, leave-one-out error {b:+.2f} K</source>
      <translation>{name}: Residuum {a:+.2f} K, kreuzvalidiert {b:+.2f} K</translation>
    </message>
    <message>
      <source>{name}: the column “{column}” is in “{unit}”, and that unit cannot be used there. Convert it to a unit like {units}, and put that unit in the column's name.</source>
      <translation>{name}: Die Spalte „{column}“ steht in „{unit}“, und diese Einheit ist dort nicht verwendbar. Rechnen Sie sie in eine Einheit wie {units} um, und schreiben Sie diese in den Spaltennamen.</translation>
    </message>
    <message>
      <source>{name}: {column} has {count} impossible readings, which are left out.</source>
      <translation>{name}: {column} hat {count} unmögliche Messwerte, die ausgelassen werden.</translation>
    </message>
    <message>
      <source>{name}: {column} says how long the sun shone, and not how strongly. The model needs global radiation, as in W/m². Add it from another source, such as ERA5 or NASA POWER.</source>
      <translation>{name}: {column} gibt an, wie lange die Sonne schien, und nicht, wie stark. Das Modell braucht die Globalstrahlung, etwa in W/m². Ergänzen Sie sie aus einer anderen Quelle wie ERA5 oder NASA POWER.</translation>
    </message>
    <message>
      <source>{name}: {column}, read as {unit}, has too few readings that can be {quantity}. Check {key} and the unit.</source>
      <translation>{name}: {column}, gelesen als {unit}, hat zu wenige Messwerte, die als {quantity} infrage kommen. Prüfen Sie {key} und die Einheit.</translation>
    </message>
    <message>
      <source>{name}: {column}, read as {unit}, reaches {most:.0f} W m⁻², which is more than the sun gives. Put its unit into its name, such as kJ/m² for the sum over each row's period.</source>
      <translation>{name}: {column} erreicht, als {unit} gelesen, {most:.0f} W m⁻², also mehr, als die Sonne liefert. Schreiben Sie die Einheit in den Spaltennamen, etwa kJ/m² für die Summe über den Zeitraum jeder Zeile.</translation>
    </message>
    <message>
      <source>{name}: {count} pixels</source>
      <translation>{name}: {count} Pixel</translation>
    </message>
    <message>
      <source>{name}: “{column}” holds values like {value:.9g}, which are not degrees. Give decimal degrees, or call the columns x and y if they are on a map.</source>
      <translation>{name}: „{column}“ enthält Werte wie {value:.9g}, die keine Gradangaben sind. Geben Sie Dezimalgrad an, oder nennen Sie die Spalten x und y, wenn es Kartenkoordinaten sind.</translation>
    </message>
    <message>
      <source>{name}: “{text}” has no UTC offset, so the position of the sun is unknown. Add one, as in 2022-06-16T11:21-06:00, or Z for UTC.</source>
      <translation>{name}: „{text}“ hat keinen UTC-Versatz, daher ist der Sonnenstand unbekannt. Ergänzen Sie ihn, wie in 2022-06-16T11:21-06:00, oder Z für UTC.</translation>
    </message>
    <message>
      <source>{name}: “{text}” is not a date and time with a UTC offset. Write it like 2022-06-16T11:21-06:00.</source>
      <translation>{name}: „{text}“ ist kein Datum mit Uhrzeit und UTC-Versatz. Schreiben Sie es so: 2022-06-16T11:21-06:00.</translation>
    </message>
    <message>
      <source>{name}_results</source>
      <translation>{name}_Ergebnisse</translation>
    </message>
    <message>
      <source>{number}: {count} frames from {start}</source>
      <translation>{number}: {count} Einzelbilder ab {start}</translation>
    </message>
    <message>
      <source>{problem} It gets no band.</source>
      <translation>{problem} Die Gruppe erhält keinen Kanal.</translation>
    </message>
    <message>
      <source>{problem}, left out: {names}.</source>
      <translation>{problem}, ausgelassen: {names}.</translation>
    </message>
    <message>
      <source>{share:.0f} % of the ground lies in only one frame, so some drift may remain. Fly with more overlap.</source>
      <translation>{share:.0f} % des Geländes liegen in nur einem Einzelbild, daher kann Drift zurückbleiben. Fliegen Sie mit mehr Überlappung.</translation>
    </message>
    <message>
      <source>{share:.0f} % of the overlap is far from any match (sea, cloud or featureless ground). The alignment there is extrapolated and unchecked.</source>
      <translation>{share:.0f} % der Überlappung liegen fern jeder Zuordnung (Meer, Wolken oder strukturloser Boden). Dort ist die Ausrichtung extrapoliert und ungeprüft.</translation>
    </message>
    <message>
      <source>{share:.1f} % of the pixels have no solution, and are nodata.</source>
      <translation>{share:.1f} % der Pixel haben keine Lösung und erhalten den Leerwert.</translation>
    </message>
    <message>
      <source>{share:.2g} % of the strip has no position and is left out. Look for dropouts longer than MAX_DROPOUT, and for ground that DEM does not cover.</source>
      <translation>{share:.2g} % des Streifens haben keine Position und werden ausgelassen. Suchen Sie nach Aussetzern, die länger als MAX_DROPOUT sind, und nach Gelände, das DEM nicht abdeckt.</translation>
    </message>
    <message>
      <source>{size} apart</source>
      <translation>im Abstand von {size}</translation>
    </message>
    <message>
      <source>{size} of lines</source>
      <translation>{size} Linien</translation>
    </message>
    <message>
      <source>{start:g} hours at the start and {end:g} at the end are left out, as you set.</source>
      <translation>Wie eingestellt werden {start:g} Stunden am Anfang und {end:g} am Ende ausgelassen.</translation>
    </message>
    <message>
      <source>{step} was skipped. {reason}</source>
      <translation>Der Schritt „{step}“ wurde übersprungen. {reason}</translation>
    </message>
    <message>
      <source>{step}: The card has not changed, so its earlier mosaic is used.</source>
      <translation>{step}: Die Speicherkarte ist unverändert, daher wird ihr früheres Mosaik verwendet.</translation>
    </message>
    <message>
      <source>{title}, sheet {number} of {count}</source>
      <translation>{title}, Blatt {number} von {count}</translation>
    </message>
    <message>
      <source>{unit} at 10 m</source>
      <translation>{unit} in 10 m Höhe</translation>
    </message>
    <message>
      <source>{wet} of {bare} bare pixels are marked wet. Chance alone would mark about {chance:.0f}.</source>
      <translation>{wet} von {bare} Pixeln offenen Bodens sind als feucht markiert. Der Zufall allein würde etwa {chance:.0f} markieren.</translation>
    </message>
    <message>
      <source>°C = {gain:.8g} × value {offset:+.8g}</source>
      <translation>°C = {gain:.8g} × Wert {offset:+.8g}</translation>
    </message>
    <message>
      <source>“{cell}” is negative, and yet marked as north or east. Remove one of the two.</source>
      <translation>„{cell}“ ist negativ und doch als Nord oder Ost gekennzeichnet. Entfernen Sie eine der beiden Angaben.</translation>
    </message>
    <message>
      <source>“{cell}” is not a {axis}. Correct it.</source>
      <translation>„{cell}“ ist keine {axis}. Korrigieren Sie den Wert.</translation>
    </message>
    <message>
      <source>“{cell}” may or may not be negative. Write it as a plain number.</source>
      <translation>Bei „{cell}“ ist unklar, ob der Wert negativ ist. Schreiben Sie ihn als einfache Zahl.</translation>
    </message>
    <message>
      <source>“{name}” could not be changed. Close other programs that use its file, or export it to a folder that you can write to.</source>
      <translation>„{name}“ konnte nicht geändert werden. Schließen Sie andere Programme, die die Datei verwenden, oder exportieren Sie den Layer in ein Verzeichnis mit Schreibrecht.</translation>
    </message>
    <message>
      <source>“{name}” has values too large for reflectance. Check SPECTRA_SCALE.</source>
      <translation>„{name}“ hat Werte, die für Reflexionsgrade zu groß sind. Prüfen Sie SPECTRA_SCALE.</translation>
    </message>
    <message>
      <source>“{name}” has {value:g}, which is not a possible ground temperature. Correct or remove it.</source>
      <translation>„{name}“ hat den Wert {value:g}, der keine Bodentemperatur ist. Korrigieren oder entfernen Sie ihn.</translation>
    </message>
    <message>
      <source>“{name}” is not a text file. Save the table as CSV.</source>
      <translation>„{name}“ ist keine Textdatei. Speichern Sie die Tabelle als CSV.</translation>
    </message>
    <message>
      <source>“{name}” is not a whole ENVI spectral library: {reason}</source>
      <translation>„{name}“ ist keine vollständige ENVI-Spektralbibliothek: {reason}</translation>
    </message>
    <message>
      <source>“{name}” is now under Models in the toolbox. Right-click it there to edit it.</source>
      <translation>„{name}“ steht jetzt in der Werkzeugkiste unter „Modelle“. Zum Bearbeiten klicken Sie dort mit der rechten Maustaste darauf.</translation>
    </message>
    <message>
      <source>“{name}” is over {limit} MB, too large for a table.</source>
      <translation>„{name}“ ist größer als {limit} MB, zu groß für eine Tabelle.</translation>
    </message>
    <message>
      <source>“{name}” should hold wavelengths in nm or µm, then reflectances.</source>
      <translation>„{name}“ sollte Wellenlängen in nm oder µm und danach Reflexionsgrade enthalten.</translation>
    </message>
    <message>
      <source>“{path}” cannot be read: {reason}.</source>
      <translation>„{path}“ kann nicht gelesen werden: {reason}.</translation>
    </message>
    <message>
      <source>“{path}” cannot be read: {reason}. Move it out of the folder.</source>
      <translation>„{path}“ kann nicht gelesen werden: {reason}. Verschieben Sie die Datei aus dem Verzeichnis.</translation>
    </message>
    <message>
      <source>“{path}” cannot be replaced: it is open in another program or window, or you may not change it. Close it there, or choose another name.</source>
      <translation>„{path}“ lässt sich nicht ersetzen: Die Datei ist in einem anderen Programm oder Fenster geöffnet, oder Sie dürfen sie nicht ändern. Schließen Sie sie dort oder wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <source>“{path}” has no record of your changes, so the lines of marks without a verdict were drawn again. Use a GeoPackage, which can keep such a record.</source>
      <translation>„{path}“ hat keine Aufzeichnung Ihrer Änderungen, daher wurden die Linien der Merkmale ohne Urteil neu gezeichnet. Ein GeoPackage führt eine solche Aufzeichnung.</translation>
    </message>
    <message>
      <source>“{path}” holds no layer of marks. Run the survey again.</source>
      <translation>„{path}“ enthält keinen Layer mit Merkmalen. Führen Sie die Prospektion erneut aus.</translation>
    </message>
    <message>
      <source>“{path}” holds reviewed marks of another site. Set OUTPUT to a new file, such as “{free}”.</source>
      <translation>„{path}“ enthält gesichtete Merkmale einer anderen Fundstelle. Setzen Sie OUTPUT auf eine neue Datei, etwa „{free}“.</translation>
    </message>
    <message>
      <source>“{path}” holds verdicts or notes that INPUT lacks. Choose another name.</source>
      <translation>„{path}“ enthält Urteile oder Notizen, die in INPUT fehlen. Wählen Sie einen anderen Namen.</translation>
    </message>
    <message>
      <source>“{path}” is damaged. Delete it, or run the survey again.</source>
      <translation>„{path}“ ist beschädigt. Löschen Sie die Datei oder führen Sie die Prospektion erneut aus.</translation>
    </message>
    <message>
      <source>“{path}” is not an empty folder. Choose a new one for the sample.</source>
      <translation>„{path}“ ist kein leerer Ordner. Wählen Sie für das Beispiel einen neuen.</translation>
    </message>
    <message>
      <source>“{path}” was edited during the run, and is left as it is. Run again.</source>
      <translation>„{path}“ wurde während des Laufs bearbeitet und bleibt unverändert. Starten Sie erneut.</translation>
    </message>
  </context>
</TS>
