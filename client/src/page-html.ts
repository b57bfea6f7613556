import { Uri, type Webview } from 'vscode';

/** The page's shell. It may load only our own bundle, and images that it draws itself for PNG export. */
export function pageHtml(webview: Webview, dist: Uri): string {
  const address = (name: string): Uri => webview.asWebviewUri(Uri.joinPath(dist, name));
  const nonce = crypto.randomUUID();
  const policy = [
    `default-src 'none'`,
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    `img-src blob:`,
    `base-uri 'none'`,
    `form-action 'none'`,
  ];
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>LCP Results</title>
    <link rel="stylesheet" href="${address('webview.css')}">
  </head>
  <body><script nonce="${nonce}" src="${address('webview.js')}"></script></body>
</html>`;
}
