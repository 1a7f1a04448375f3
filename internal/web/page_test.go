package web

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const lcdPixels = `$("#lcd").toDataURL()`

func TestPageButtonChangesTheLCD(t *testing.T) {
	s := serve(t, Config{})
	u := browse(t, s.URL())
	u.see("main", "try an example")
	u.checkLabels()
	u.click("[data-example=game]")
	u.seeOnLCD("CATCH")
	title := evaluate[string](u, lcdPixels)
	u.choose("#speed", "0.1") // so that the game outlasts a slow test
	u.click("#button-enter")
	u.seeOnLCD("Score")
	u.await(fmt.Sprintf("%s !== %q", lcdPixels, title))
	u.seeValue("basket", "2")
	u.press(kb.ArrowLeft)
	u.seeValue("basket", "1")
	u.checkLabels()
	if got := u.download(`[id="file-catch.rxe"]`, "catch.rxe"); string(got) != readFile(t, "../../examples/game/catch.rxe") {
		t.Error("the download differs from the program")
	}
	u.press(kb.Escape)
	u.see("#status", "Aborted")

	u.do(chromedp.Reload())
	u.seeOnLCD("CATCH")
	u.do(chromedp.Navigate("about:blank"))
	if !eventually(func() bool { return len(s.seats) == 0 }) {
		t.Error("the page has gone, and its machine has not")
	}
}

// lineOf returns the selector of the line of testdata/count.nxc that has a text.
func lineOf(t *testing.T, text string) string {
	before, _, _ := strings.Cut(readFile(t, "testdata/count.nxc"), text)
	return fmt.Sprintf("#line-0-%d", strings.Count(before, "\n")+1)
}

func TestPageDebugger(t *testing.T) {
	needs(t, "nbc")
	u := browse(t, serve(t, Config{File: "testdata/count.nxc"}).URL())
	stopsAt := func(text string) {
		t.Helper()
		u.await(fmt.Sprintf(`$(%q)?.matches(".current")`, lineOf(t, text)))
	}
	u.see("#trouble", "index 30 is past the end of `squares`")
	stopsAt("total = squares[total]")
	u.seeOnLCD("Total 30")

	u.click(lineOf(t, "squares[i - 1] =") + " .gutter")
	u.await(`$(".breakpoint")`)
	u.click("#restart")
	u.see("#status", "At a breakpoint")
	stopsAt("squares[i - 1] =")
	u.seeValue("total", "0")
	u.see("#mutexes", "held by main; waiting: Waiter")
	u.see("#tasks ol", "count.nxc:")
	u.see("#pool-text", "of 32768 bytes")
	u.clickOn(row("corner"))
	u.seeValue("y", "7")

	u.click("#run")
	u.seeValue("total", "10")
	u.clickOn(row("squares"))
	u.seeValue("[1]", "0")
	u.click("#into")
	u.see("#tasks", "Square")
	u.click("#out")
	u.seeValue("[1]", "4")
	u.click("#back")
	stopsAt("squares[i - 1] =")
	u.seeValue("[1]", "0")
	u.click("#rewind")
	u.seeValue("total", "0")

	u.click("#file-1")
	u.await(`$("#source-1 .current")`)
	line := evaluate[int](u, `Number($(".current").dataset.line)`)
	u.click("#step")
	u.await(fmt.Sprintf(`$(".current")?.dataset.line === "%d"`, line+1))
	u.checkLabels()
}

func TestPageByKeyboardAlone(t *testing.T) {
	u := browse(t, serve(t, Config{}).URL())
	u.see("main", "try an example")
	u.tabTo("[data-example=line-follower]")
	u.press("\r")
	u.see("#status", "Running")
	u.press(" ")
	u.see("#status", "Paused")

	u.tabTo("#robot-0")
	u.press(kb.ArrowUp)
	u.await(`!$("#reset-place").hidden`)

	u.tabTo("#source-0")
	target := evaluate[int](u, `Number([...document.querySelectorAll(".line")].find((line) => line.textContent.includes("OnFwd")).dataset.line)`)
	u.press(kb.Home + strings.Repeat(kb.ArrowDown, target-1) + "\r")
	u.await(fmt.Sprintf(`$("#line-0-%d.breakpoint")`, target))
	u.press("k")
	u.see("#status", "At a breakpoint")
	u.press("n")
	u.await(fmt.Sprintf(`$(".current")?.dataset.line > %d`, target))
	u.press("b")
	u.await(fmt.Sprintf(`$("#line-0-%d.current")`, target))

	u.tabTo("[role=treeitem]")
	u.tabTo("#time")
	u.press(kb.Home)
	u.see("#clock", "0:00.000")
}

func TestPageWorld(t *testing.T) {
	u := browse(t, serve(t, Config{}).URL()+"#line-follower")
	u.see("#status", "Running")
	u.choose("#speed", "0")
	u.await(`/laps: [1-9]/.test($("#progress").textContent)`)
	u.click("#run")
	u.see("#status", "Paused")
	u.await(`$(".trail").points.length > 100 && $(".beam.light") && $("#plot polyline.series-3").points.length > 100`)
	u.see("#reading-3", "%")
	u.checkLabels()

	// The oval is 2 by 1.2 m, so its middle is at 1000, 600.
	const pose = `$("#robot-0").getAttribute("transform").match(/[\d.]+/g).map(Number)`
	fromX, fromY := u.middle(`$("#robot-0 .halo")`)
	toX, toY := u.middle(`$(".arena .border")`)
	u.do(chromedp.DragAndDropXY(fromX, fromY, toX, toY))
	u.await("Math.hypot(" + pose + "[0] - 1000, " + pose + "[1] - 600) < 15")
	fromX, fromY = u.middle(`$("#robot-0 .handle circle")`)
	u.do(chromedp.DragAndDropXY(fromX, fromY, toX, toY+100)) // the handle is behind the robot
	u.await("Math.abs(" + pose + "[2] - 90) < 10")

	u.choose("#world", "maze")
	u.await(`document.querySelectorAll(".solid").length > 3`)
	u.drop(writeFile(t, filepath.Join(t.TempDir(), "mine.yaml"), "base: sumo\n"))
	u.await(`$("#world").value === "mine.yaml" && $("#robot-1")`)
}

func TestPageShowsEitherOfTwoBricks(t *testing.T) {
	u := browse(t, serve(t, Config{}).URL()+"#talking-bricks")
	u.see("#file-0", "asker.nxc")
	u.seeOnLCD("25")
	u.choose("#focus", "1")
	u.see("#file-0", "answerer.nxc")
	u.see("#flash", "answerer.rxe")
}

func TestPageFollowsSaves(t *testing.T) {
	needs(t, "nbc")
	const source = `task main() {
  SetSensorLight(IN_1);
  PlayTone(523, 60000);
  while (true) {
    TextOut(0, 0, "<b>" + NumToStr(%s), true);
    Wait(20);
  }
}
`
	path := writeFile(t, filepath.Join(t.TempDir(), "a&lt;.nxc"), fmt.Sprintf(source, "missing"))
	u := browse(t, serve(t, Config{File: path}).URL())
	u.see("#line-0-5.wrong + .remark", "missing")
	u.see("#status", "Not built")
	u.see("#title", "a&lt;.nxc")
	u.see("#line-0-5", `"<b>"`)

	u.countSounds()
	if err := os.Rename(writeFile(t, path+".new", fmt.Sprintf(source, "Sensor(IN_1)")), path); err != nil {
		t.Fatal(err)
	}
	u.seeOnLCD("<b>0")
	u.see("#speaker", "523 Hz")
	u.await("window.sounds > 0")
	u.tabTo("#sensor-1")
	u.press(kb.End + kb.ArrowLeft)
	u.seeOnLCD("<b>99")
	u.see("#reading-1", "99%")
}

// countSounds allows sound, and has window.sounds count the tones and the buffers that are not silent.
func (u user) countSounds() {
	u.Helper()
	evaluate[bool](u, `{
		window.sounds = 0;
		for (const kind of [AudioScheduledSourceNode, AudioBufferSourceNode]) {
			const start = kind.prototype.start;
			kind.prototype.start = function (when) {
				if (!this.buffer || new Set(this.buffer.getChannelData(0)).size > 1) window.sounds++;
				start.call(this, when);
			};
		}
		return true;
	}`)
	u.click("#title")
	u.await(`(import("/sound.js").then((sound) => (window.audible = Boolean(sound.output()))), window.audible)`)
}

func TestPageNext(t *testing.T) {
	u := browse(t, serve(t, Config{}).URL())
	program := nexFile(
		0x1E, 1, // E is blue
		0x3E, 0xDF, 0xDB, 0xFE, 0x1F, 0x38, 2, 0x1E, 2, // the key P makes it red
		0xDB, 0x1F, 0x1F, 0x30, 2, 0x1E, 4, // the joystick's right makes it green
		0x7A, 0xEE, 0x10, 0x57, 0xB3, 0xD3, 0xFE, // it goes to the border, and the speaker flips
		0x10, 0xFE, 0x18, 0xE5,
	)
	u.drop(writeFile(t, filepath.Join(t.TempDir(), "border.nex"), program))
	border := func(colour string) {
		t.Helper()
		u.await(fmt.Sprintf(`$("#screen") && createImageBitmap($("#screen"), 0, 0, 1, 1).then((corner) => {
			const context = new OffscreenCanvas(1, 1).getContext("2d");
			context.drawImage(corner, 0, 0);
			window.corner = context.getImageData(0, 0, 1, 1).data.join();
		}) && window.corner === %q`, colour))
	}
	border("0,0,182,255")
	u.press("p")
	border("182,0,0,255")
	u.press(kb.ArrowRight)
	border("0,182,0,255")
	u.see(".side", "PC $8000 in bank 2")
	u.await(`[...document.querySelectorAll(".banks .stored")].map((bank) => bank.textContent).join() === "2"`)
	u.countSounds()
	u.await("window.sounds > 0")
	u.checkLabels()
	if size, err := png.DecodeConfig(bytes.NewReader(u.download("#download", "border.png"))); err != nil || size.Width != 320 {
		t.Errorf("%+v, %v", size, err)
	}

	u.drop(writeFile(t, filepath.Join(t.TempDir(), "cut.nex"), program[:1000]))
	u.see(".findings", "cut-short")
}

func TestPageHP48(t *testing.T) {
	u := browse(t, serve(t, Config{}).URL())
	u.drop("testdata/shapes.rpl")
	u.see("#text", "« → r 'π*r^2'")
	u.seeValue("NOTE", `"<img src=x onerror=alert(1)>"`)
	u.await(`document.querySelectorAll("main img").length === 1 && $("main img").naturalWidth === 16`)
	u.checkLabels()

	u.clickOn(row("TABLE"))
	u.see(".detail h2", "TABLE")
	if got := string(u.download("#download-csv", "TABLE.csv")); got != "1,2\n3,4.5\n" {
		t.Errorf("the CSV file is %q", got)
	}
	u.clickOn(row("TABLE"))
	u.press(kb.ArrowRight)
	u.seeValue("4", "4.5")
	u.press(kb.ArrowDown)
	u.see(".detail .facts", "0, Real Number")
	if got := string(u.download("#download-binary", "1.hp")); got != hpOne {
		t.Errorf("the binary file is %q", got)
	}
	asc := u.download("#download-asc", "1.asc")
	u.drop(writeFile(t, filepath.Join(t.TempDir(), "again.asc"), string(asc)))
	u.seeValue("again.asc", "1")

	u.drop(writeFile(t, filepath.Join(t.TempDir(), "cut"), hpOne[:12]))
	u.see(".toast.error", "cut off")
	u.press(kb.Escape)
	u.await(`!$(".toast")`)
}

func TestPageMedia(t *testing.T) {
	u := browse(t, serve(t, Config{}).URL())
	u.drop(writeFile(t, filepath.Join(t.TempDir(), "dot.ric"), dotPicture))
	u.await(`$("main img")?.naturalWidth === 100`)
	u.drop(writeFile(t, filepath.Join(t.TempDir(), "beep.rso"), shortSound+strings.Repeat("\x80", 7996)))
	u.await(`$("audio")?.duration === 1`)
}
