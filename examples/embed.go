// Package examples holds the example programs, with their sources and scenarios.
package examples

import "embed"

// FS has the files of this folder and of those below it.
//
//go:embed hello.* game hp48 line-follower maze-solver next obstacle-avoider talking-bricks
var FS embed.FS
