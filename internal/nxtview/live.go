package nxtview

import (
	"fmt"
	"strings"
	"time"

	"github.com/curio-emu/curio/internal/nxtsensor"
	"github.com/curio-emu/curio/nxt/brick"
)

// A Panel shows a brick and works its buttons. With an Advance method it makes a live.Machine.
type Panel struct {
	Brick  *brick.Brick
	Colour bool
}

var buttonKeys = map[string]brick.Button{
	"left": brick.Left, "up": brick.Left, "right": brick.Right, "down": brick.Right, "enter": brick.Enter, "esc": brick.Exit,
}

// Key presses a button, or for 1 to 4 a touch sensor.
func (p Panel) Key(name string, down bool) (used bool) {
	if button, isButton := buttonKeys[name]; isButton {
		p.Brick.SetButton(button, down)
		return true
	}
	if len(name) != 1 || name[0] < '1' || name[0] >= '1'+brick.SensorPorts {
		return false
	}
	raw := nxtsensor.Released
	if down {
		raw = nxtsensor.Pressed
	}
	p.Brick.SetSensor(int(name[0]-'1'), raw)
	return true
}

const (
	sideWidth = 27
	keyHelp   = "← → Enter Esc: buttons   1-4: touch sensors   q: quit"
)

// View draws the screen as large as the terminal allows, with the ports beside it.
func (p Panel) View(width, height int) string {
	result := p.Brick.Result()
	pixels := braille
	if width >= brick.ScreenWidth+2+sideWidth && height >= brick.ScreenHeight/2+3 {
		pixels = halfBlocks
	}
	rows := pixels.framed(&result.Panel.Screen, p.Colour)
	for i, line := range sidebar(&result) {
		rows[i] += " " + line
	}
	if pixels.width > 1 { // letters are hard to read in dots
		text := result.Panel.Screen.Text()
		for line := range len(text) / 2 {
			rows = append(rows, fmt.Sprintf(" %d %-22s %d %s", line+1, text[line], line+5, text[line+4]))
		}
	}
	return strings.Join(append(rows, keyHelp), "\n")
}

func sidebar(result *brick.Result) []string {
	lines := []string{
		result.Name,
		fmt.Sprintf("%v  %.1f s", result.Status, (time.Duration(result.Elapsed) * time.Millisecond).Seconds()),
		"",
		"Motor  power     degrees",
	}
	for port, motor := range result.Panel.Outputs {
		note := ""
		if motor.Overload != 0 {
			note = " !"
		}
		lines = append(lines, fmt.Sprintf("%c %10d %11d%s", 'A'+port, motor.ActualSpeed, motor.RotationCount, note))
	}
	lines = append(lines, "", "Sensor       value   raw")
	for port, sensor := range result.Panel.Inputs {
		line := fmt.Sprintf("%d %-11s", port+1, sensorName(sensor.Type))
		if sensor.InvalidData == 0 && sensor.Type != brick.NoSensor && (sensor.Type < brick.LowSpeed || sensor.Type > brick.HighSpeed) {
			line += fmt.Sprintf("%5d %5d", sensor.Scaled, sensor.Raw)
		}
		lines = append(lines, line)
	}
	return lines
}

func sensorName(kind brick.SensorType) string {
	names := [...]string{
		"-", "touch", "temperature", "reflection", "angle", "light", "ambient", "sound dB", "sound dBA", "custom",
		"I2C", "I2C", "RS-485", "colour", "red light", "green light", "blue light", "ambient",
	}
	if int(kind) >= len(names) {
		return "?"
	}
	return names[kind]
}
