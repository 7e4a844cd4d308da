// Starts `xrefctl lsp`. It is offered every file, since the server knows which it can read.
const {execFile} = require('child_process');
const {promisify} = require('util');
const vscode = require('vscode');
const {LanguageClient} = require('vscode-languageclient/node');

let client;

exports.activate = async () => {
  const command = vscode.workspace.getConfiguration('xref').get('path');
  try {
    await promisify(execFile)(command, ['--version']);
  } catch (error) {
    vscode.window.showErrorMessage(
        `xref cannot run ${command} (${error.code}). Install xref or set xref.path, then reload the window.`);
    return;
  }
  client = new LanguageClient('xref', 'xref', {command, args: ['lsp']},
                              {documentSelector: [{scheme: 'file'}]});
  await client.start();
};

exports.deactivate = () => client?.stop();
