package web

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

var stopChromium = func() {}

// startChromium starts the one browser that all tests share. It can reach nothing but loopback.
var startChromium = sync.OnceValues(func() (context.Context, error) {
	path, err := exec.LookPath("chromium")
	if err != nil {
		return nil, err
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.StartTimeout(patience),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("mute-audio", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, stop := chromedp.NewContext(allocator)
	stopChromium = func() {
		stop()
		stopAllocator()
	}
	return ctx, chromedp.Do(ctx)
})

func TestMain(m *testing.M) {
	defer func() { stopChromium() }()
	m.Run()
}

// A user works the page in a tab of Chromium, with real mouse and key events.
type user struct {
	*testing.T
	ctx context.Context
}

// browse opens an address. Any error or warning in the console fails the test.
func browse(t *testing.T, url string) user {
	t.Helper()
	needs(t, "chromium")
	root, err := startChromium()
	if err != nil {
		t.Fatal(err)
	}
	ctx, closeTab := chromedp.NewContext(root)
	u := user{t, ctx}
	const last = "the test is over"
	messages, done := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(done)
		for message, err := range messages {
			if err != nil || message.Text == last {
				return
			} else if message.Type != "debug" {
				t.Errorf("in the console: %v", message)
			}
		}
	}()
	t.Cleanup(func() {
		ending, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		if _, err := chromedp.Run(ending, chromedp.Evaluate[bool](fmt.Sprintf("!console.log(%q)", last))); err == nil {
			<-done
		}
		closeTab()
		<-done
	})
	u.do(chromedp.EmulateViewport(1366, 768), chromedp.Navigate(url))
	return u
}

func (u user) do(steps ...chromedp.Action[chromedp.Void]) {
	u.Helper()
	ctx, cancel := context.WithTimeout(u.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, steps...); err != nil {
		u.Fatal(err)
	}
}

// evaluate returns the value of an expression, in which $ finds an element.
func evaluate[T any](u user, expression string) T {
	u.Helper()
	ctx, cancel := context.WithTimeout(u.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T]("(($) => "+expression+")((s) => document.querySelector(s))"))
	if err != nil {
		u.Fatalf("%s: %v", expression, err)
	}
	return value
}

func (u user) await(condition string) {
	u.Helper()
	if !eventually(func() bool { return evaluate[bool](u, "Boolean("+condition+")") }) {
		u.Fatalf("never true: %s\nThe page says:\n%.3000s", condition, evaluate[string](u, "document.body.innerText"))
	}
}

// see waits until an element's text has a part.
func (u user) see(selector, part string) {
	u.Helper()
	u.await(fmt.Sprintf("$(%q)?.textContent.includes(%q)", selector, part))
}

func (u user) seeOnLCD(part string) {
	u.Helper()
	u.await(fmt.Sprintf(`$("#lcd")?.ariaLabel?.includes(%q)`, part))
}

// row returns an expression for the row of a tree that has a name.
func row(name string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(".tree > div")].find((row) => row.children[1].textContent === %q)`, name)
}

func (u user) seeValue(name, value string) {
	u.Helper()
	u.await(fmt.Sprintf("%s?.children[2].textContent === %q", row(name), value))
}

// middle waits for the element of an expression, and returns where it is.
func (u user) middle(element string) (x, y float64) {
	u.Helper()
	u.await(element + "?.getBoundingClientRect().width")
	at := evaluate[[2]float64](u, "{ const e = "+element+`; e.scrollIntoView({block: "nearest"});
		const r = e.getBoundingClientRect(); return [r.x + r.width / 2, r.y + r.height / 2]; }`)
	return at[0], at[1]
}

func (u user) clickOn(element string) {
	u.Helper()
	u.do(chromedp.MouseClickXY(u.middle(element)))
}

func (u user) click(selector string) {
	u.Helper()
	u.clickOn(fmt.Sprintf("$(%q)", selector))
}

func (u user) press(keys string) {
	u.Helper()
	u.do(chromedp.KeyEvent(keys))
}

// tabTo presses Tab until an element has the focus, which must show.
func (u user) tabTo(selector string) {
	u.Helper()
	for range 80 {
		if u.press("\t"); evaluate[bool](u, fmt.Sprintf("document.activeElement.matches(%q)", selector)) {
			u.await(`document.activeElement.matches(".robot") || getComputedStyle(document.activeElement).outlineStyle === "solid"`)
			return
		}
	}
	u.Fatalf("Tab does not reach %s", selector)
}

func (u user) choose(selector, value string) {
	u.Helper()
	u.await(fmt.Sprintf(`$(%q) && Object.assign($(%[1]q), {value: %q}).dispatchEvent(new Event("change"))`, selector, value))
}

func (u user) drop(paths ...string) {
	u.Helper()
	u.await("document.body.dataset.view")
	data := &input.DragData{Items: []*input.DragDataItem{}, DragOperationsMask: 1}
	for _, path := range paths {
		absolute, _ := filepath.Abs(path)
		data.Files = append(data.Files, absolute)
	}
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		if _, err := chromedp.Call(u.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: kind, X: 600, Y: 300, Data: data}); err != nil {
			u.Fatal(err)
		}
	}
}

// download clicks a button, and returns the file of a name that arrives.
func (u user) download(selector, name string) (data []byte) {
	u.Helper()
	folder := u.TempDir()
	if _, err := chromedp.CallBrowser(u.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder}); err != nil {
		u.Fatal(err)
	}
	u.click(selector)
	if !eventually(func() bool {
		data, _ = os.ReadFile(filepath.Join(folder, name))
		return len(data) > 0
	}) {
		others, _ := os.ReadDir(folder)
		u.Fatalf("%s has not arrived, but %v. The page says:\n%.3000s", name, others, evaluate[string](u, "document.body.innerText"))
	}
	return data
}

// checkLabels fails for a control that a screen reader could not name, or a page wider than the window.
func (u user) checkLabels() {
	u.Helper()
	unnamed := evaluate[[]string](u, `[...document.querySelectorAll("button, select, input:not([hidden]), canvas, meter")]
		.filter((e) => !e.ariaLabel && !e.labels?.length && !(e.matches("button") && e.textContent)).map((e) => e.cloneNode().outerHTML)`)
	if len(unnamed) > 0 {
		u.Errorf("controls without a label:\n%s", strings.Join(unnamed, "\n"))
	}
	if evaluate[bool](u, `$("main").scrollWidth > $("main").clientWidth`) {
		u.Error("the page is wider than the window")
	}
}

// patience is long, for a loaded machine. A test that passes never waits it out.
const patience = time.Minute

func eventually(condition func() bool) bool {
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if condition() {
			return true
		}
	}
	return false
}

func needs(t *testing.T, program string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") == "true" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(err)
	}
}

func serve(t *testing.T, config Config) *Server {
	t.Helper()
	s, err := Listen(config, 0)
	if err != nil {
		t.Fatal(err)
	}
	done := make(chan error)
	ctx, stop := context.WithCancel(context.WithoutCancel(t.Context())) // it outlasts the browser's tab
	go func() { done <- s.Serve(ctx) }()
	t.Cleanup(func() {
		stop()
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	return s
}

func writeFile(t *testing.T, path, content string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
